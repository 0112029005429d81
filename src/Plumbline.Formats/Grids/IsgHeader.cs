using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Grids;

/// <summary>
/// The fields of an ISG file, which stand as "key : text" or "key = number" between two marker lines.
/// </summary>
internal sealed class IsgHeader
{
    public const string Begin = "begin_of_head";
    public const string End = "end_of_head";

    /// <summary>What a field holds where it does not apply or is not known.</summary>
    public const string Blank = "---";

    private readonly InputFile file;
    private readonly Dictionary<string, Field> fields;

    private IsgHeader(InputFile file, Dictionary<string, Field> fields)
    {
        this.file = file;
        this.fields = fields;
    }

    public static bool Recognises(string head) => head.Contains(Begin, StringComparison.Ordinal);

    /// <summary>Reads up to the first value.</summary>
    public static IsgHeader Read(InputFile file, GridTextReader text)
    {
        Dictionary<string, Field>? fields = null;
        while (text.ReadLine()?.Trim() is { } line)
        {
            if (line.StartsWith(Begin, StringComparison.Ordinal))
                fields = new(StringComparer.OrdinalIgnoreCase);
            else if (fields is null)
                continue;
            else if (line.StartsWith(End, StringComparison.Ordinal))
                return new(file, fields);
            else if (line.Split([':', '='], 2, StringSplitOptions.TrimEntries) is [string key, string value])
                fields[key] = new(text.Line, value);
        }
        throw file.Error($"it has no header between {Begin} and {End}, so it is not an ISG file.");
    }

    /// <summary>A number, or an angle in degrees, minutes and seconds; null for anything else.</summary>
    public static double? NumberOrAngle(string text)
    {
        // The degree sign may have come in any encoding, and is then read as the replacement character.
        return NumberText.Plain(text) ?? AngleText.Parse(text.Replace('\uFFFD', '°'))?.Degrees;
    }

    public bool Has(string key) => fields.ContainsKey(key);

    /// <summary>A field in lower case; <see cref="Blank"/> if it is missing.</summary>
    public string Text(string key) => fields.GetValueOrDefault(key)?.Value.ToLowerInvariant() ?? Blank;

    /// <summary>A field that must be a number or an angle.</summary>
    public double Number(string key)
    {
        if (!fields.TryGetValue(key, out Field? field))
            throw file.Error($"its header has no '{key}'.");
        return NumberOrAngle(Text(key))
            ?? throw file.Error(field.Line, $"{key} is {Wording.Quote(field.Value)}, not a number.");
    }

    private sealed record Field(int Line, string Value);
}
