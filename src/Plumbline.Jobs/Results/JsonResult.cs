using System.Text.Json;

namespace Plumbline.Jobs;

/// <summary>Writes a whole result as JSON, in full precision.</summary>
internal static class JsonResult
{
    public static void Write(Stream stream, Result result, RunControl control)
    {
        using (
            Utf8JsonWriter json = JsonText.Writer(
                stream,
                indented: result.Tables.Sum(table => (long)table.RowCount) < 2000
            )
        )
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteString("command", result.Command);
            json.WriteStartObject("summary");
            foreach (Entry entry in result.Summary.Concat(result.Assumptions))
                json.WriteValue(entry.Key, entry.Value);
            json.WriteEndObject();
            json.WriteStartObject("tables");
            foreach (OutputTable table in result.Tables)
            {
                json.WriteStartArray(table.Name);
                for (int row = 0; row < table.RowCount; row++)
                {
                    control.Cancellation.ThrowIfCancellationRequested();
                    json.WriteStartObject();
                    json.WriteRow(table, row);
                    json.WriteEndObject();
                }
                json.WriteEndArray();
            }
            json.WriteEndObject();
            json.WriteStartArray("warnings");
            foreach (string warning in result.Warnings)
                json.WriteStringValue(warning);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }
}
