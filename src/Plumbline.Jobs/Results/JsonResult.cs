using System.Text.Json;
using Plumbline.Formats;
using Plumbline.Formats.Tables;

namespace Plumbline.Jobs.Results;

/// <summary>Writes a whole result as JSON, in full precision.</summary>
internal static class JsonResult
{
    private const int Format = 1;

    /// <summary>Nobody reads more rows than this by eye, and indenting would double the size of the file.</summary>
    private const int MostIndentedRows = 2000;

    public static void Write(Stream stream, Result result, RunControl control)
    {
        bool indented = result.Tables.Sum(table => (long)table.RowCount) < MostIndentedRows;
        using (Utf8JsonWriter json = JsonText.Writer(stream, indented))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteString("command", result.Command);
            WriteSummary(json, result.Summary.Concat(result.Assumptions));
            WriteTables(json, result.Tables, control.Cancellation);
            WriteTexts(json, "warnings", result.Notices.Select(notice => notice.ToString()));
            WriteNotices(json, result.Notices);
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }

    private static void WriteSummary(Utf8JsonWriter json, IEnumerable<Entry> entries)
    {
        json.WriteStartObject("summary");
        foreach (Entry entry in entries)
            json.WriteValue(entry.Key, entry.Value);
        json.WriteEndObject();
    }

    private static void WriteTables(
        Utf8JsonWriter json,
        IEnumerable<OutputTable> tables,
        CancellationToken cancellation
    )
    {
        json.WriteStartObject("tables");
        foreach (OutputTable table in tables)
        {
            json.WriteStartArray(table.Name);
            for (int row = 0; row < table.RowCount; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                json.WriteStartObject();
                json.WriteRow(table, row);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
        json.WriteEndObject();
    }

    private static void WriteNotices(Utf8JsonWriter json, IEnumerable<Notice> notices)
    {
        json.WriteStartArray("notices");
        foreach (Notice notice in notices)
        {
            json.WriteStartObject();
            json.WriteString("code", notice.Code);
            json.WriteString("message", notice.ToString());
            json.WriteString("file", notice.File);
            json.WriteValue("line", notice.Line);
            WriteTexts(json, "ids", notice.Ids);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
