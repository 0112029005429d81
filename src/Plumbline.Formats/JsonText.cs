using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats;

/// <summary>What all JSON readers and writers share.</summary>
internal static class JsonText
{
    /// <summary>A writer holds all that it is given until it is flushed, so that is done after so many bytes.</summary>
    private const int MostBytesPending = 1 << 16;

    /// <summary>A writer that leaves letters of any script as they are, and ends lines alike on every system.</summary>
    public static Utf8JsonWriter Writer(Stream stream, bool indented)
    {
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            SkipValidation = true,
        };
        return new(stream, options);
    }

    /// <summary>Writes a double, an integer, a string or a bool, and null for anything undefined.</summary>
    public static void WriteValue(this Utf8JsonWriter json, string name, object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                // Adding zero turns −0 into 0.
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
        json.FlushIfFull();
    }

    /// <summary>Keeps the writer's memory from growing with its file.</summary>
    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > MostBytesPending)
            json.Flush();
    }

    /// <summary>Parses a whole file.</summary>
    /// <param name="file">JSON, in any encoding with a byte-order mark, or in UTF-8.</param>
    /// <param name="what">What it should be, for messages.</param>
    public static JsonDocument Read(InputFile file, string what)
    {
        using Stream raw = file.Open();
        if (raw.Length > Limits.UnpackedBytes)
            throw file.Error("too-large", $"it has {Limits.Gigabytes(raw.Length)}, and the limit is 2 GB.");

        Encoding? wide = TextSource.WideEncoding(file);
        using Stream utf8 = wide is null ? raw : Encoding.CreateTranscodingStream(raw, wide, Encoding.UTF8);
        try
        {
            return JsonDocument.Parse(utf8, new() { MaxDepth = Limits.Nesting });
        }
        catch (JsonException e)
        {
            throw Invalid(file, what, e);
        }
    }

    private static PlumblineException Invalid(InputFile file, string what, JsonException fault)
    {
        long line = (fault.LineNumber ?? 0) + 1;

        // The parser has no other sign than its message for a document that is too deep.
        if (fault.Message.Contains($"depth of {Limits.Nesting}", StringComparison.Ordinal))
        {
            return file.Error(
                "too-large",
                line,
                $"it is nested more than the limit of {Limits.Nesting} levels deep, so it is not {what}."
            );
        }
        return file.Error(line, $"this is not valid JSON, so it is not {what}, or a damaged one.");
    }
}
