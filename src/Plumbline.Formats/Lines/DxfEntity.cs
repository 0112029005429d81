using System.Globalization;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>
/// One object of an ASCII DXF file. The file is pairs of lines, a group code and a value, and each pair with the code 0
/// starts an object and names its type.
/// </summary>
/// <param name="File">Its file.</param>
/// <param name="Type">Such as POINT or SECTION.</param>
/// <param name="Line">The line of that name.</param>
internal sealed record DxfEntity(InputFile File, string Type, int Line)
{
    /// <summary>The pairs after the first, in their order.</summary>
    public List<(int Code, string Value)> Groups { get; } = [];

    /// <summary>All objects of a file, up to its EOF.</summary>
    /// <exception cref="PlumblineException">The file is not pairs of lines, or is cut short.</exception>
    public static IEnumerable<DxfEntity> AllIn(InputFile file)
    {
        DxfEntity? entity = null;
        foreach ((int Number, string Text)[] pair in TextSource.Lines(file).Chunk(2).Where(pair => pair.Length == 2))
        {
            if (!int.TryParse(pair[0].Text, CultureInfo.InvariantCulture, out int code))
                throw file.Error(pair[0].Number, $"{Wording.Quote(pair[0].Text)} is not a group code of DXF.");

            string value = pair[1].Text.Trim();
            if (code != 0)
            {
                entity?.Groups.Add((code, value));
                continue;
            }

            if (entity is not null)
                yield return entity;
            if (value == "EOF")
                yield break;
            entity = new(file, value, pair[1].Number);
        }
        if (entity?.Type != "ENDSEC")
            throw file.Error($"the drawing breaks off before its end. Was it cut short?");
    }

    /// <summary>The first value with a code; null if there is none.</summary>
    public string? Text(int code) => Groups.Find(group => group.Code == code).Value;

    public double Number(int code, double usual = 0) => Text(code) is { } text ? Parse(text) : usual;

    public double[] Numbers(int code) =>
        [.. Groups.Where(group => group.Code == code).Select(group => Parse(group.Value))];

    /// <summary>The point whose x has a code. Those of its y and z are 10 and 20 more.</summary>
    public double[] Point(int code) => [Number(code), Number(code + 10), Number(code + 20)];

    private double Parse(string text) =>
        NumberText.Plain(text)
        ?? throw File.Error(Line, $"this {Wording.Shorten(Type)} has {Wording.Quote(text)} for a number.");
}
