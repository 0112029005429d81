using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Plumbline.Formats;

/// <summary>What all JSON readers and writers share.</summary>
internal static class JsonText
{
    public static Utf8JsonWriter Writer(Stream stream, bool indented) =>
        new(
            stream,
            new()
            {
                Indented = indented,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
                SkipValidation = true,
            }
        );

    /// <summary>Writes a double, an integer, a string or a bool, and null for anything undefined.</summary>
    public static void WriteValue(this Utf8JsonWriter json, string name, object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                json.WriteNumber(name, number + 0.0);
                break;
            case int count:
                json.WriteNumber(name, count);
                break;
            case string text:
                json.WriteString(name, text);
                break;
            case bool flag:
                json.WriteBoolean(name, flag);
                break;
            default:
                json.WriteNull(name);
                break;
        }
    }

    /// <summary>Writes the cells of a row as the properties of an open object.</summary>
    public static void WriteRow(this Utf8JsonWriter json, OutputTable table, int row)
    {
        for (int i = 0; i < table.Columns.Count; i++)
            json.WriteValue(table.Columns[i].Name, table.Columns[i][row]);
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }

    /// <param name="file">JSON, in any encoding with a byte-order mark, or in UTF-8.</param>
    /// <param name="what">What it should be, for messages.</param>
    public static JsonDocument Read(InputFile file, string what)
    {
        using Stream raw = file.Open();
        if (raw.Length > Limits.UnpackedBytes)
            throw file.Error($"it has {raw.Length / 1e9:0.0} GB, and the limit is 2 GB.");
        using Stream stream = TextSource.WideEncoding(file.Head(400)) is { } wide
            ? Encoding.CreateTranscodingStream(raw, wide, Encoding.UTF8)
            : raw;
        try
        {
            return JsonDocument.Parse(stream, new() { MaxDepth = Limits.Nesting });
        }
        catch (JsonException e)
        {
            if (e.Message.Contains("depth of 64", StringComparison.Ordinal))
                throw file.Error(
                    (e.LineNumber ?? 0) + 1,
                    $"it is nested more than the limit of 64 levels deep, so it is not {what}."
                );
            throw file.Error(
                (e.LineNumber ?? 0) + 1,
                $"this is not valid JSON, so it is not {what}, or a damaged one."
            );
        }
    }
}
