using System.Text.Json;
using Plumbline.Geodesy;
using Plumbline.Surfaces;

namespace Plumbline.Formats.Lines;

/// <summary>Turns a position of a result into that of a file.</summary>
internal delegate (double East, double North) Placement(double east, double north);

/// <summary>Writes contours or the rows of a table as an RFC 7946 feature collection.</summary>
internal static class GeoJsonWriter
{
    public static void Write(Stream stream, IEnumerable<Contour> contours, Placement place, bool geographic) =>
        Collection(stream, "contours", json =>
        {
            foreach (Contour contour in contours)
            {
                Begin(json, "LineString");
                double previous = 0;
                foreach ((double x, double y) in contour.Line.Points)
                {
                    // A line that crosses 180° goes on beyond it, and does not jump round the world.
                    (double east, double north) = place(x, y);
                    json.WriteStartArray();
                    Position(json, geographic ? previous = Longitudes.Unwrap(east, previous) : east, north);
                    json.WriteEndArray();
                }
                Properties(json);
                json.WriteNumber("elevation", contour.Level);
                json.WriteBoolean("major", contour.IsMajor);
                End(json);
            }
        });

    public static void Write(Stream stream, OutputTable table, Placement place, bool geographic) =>
        Collection(stream, table.Name, json =>
        {
            for (int row = 0; row < table.RowCount; row++)
            {
                (double x, double y) = table.Position!(row);
                if (!double.IsFinite(x + y))
                    continue;
                (double east, double north) = place(x, y);
                Begin(json, "Point");
                Position(json, geographic ? Longitudes.Unwrap(east, 0) : east, north);
                Properties(json);
                json.WriteRow(table, row);
                End(json);
            }
        });

    private static void Collection(Stream stream, string name, Action<Utf8JsonWriter> features)
    {
        using Utf8JsonWriter json = JsonText.Writer(stream, indented: false);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", name);
        json.WriteStartArray("features");
        features(json);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Begin(Utf8JsonWriter json, string geometry)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("geometry");
        json.WriteString("type", geometry);
        json.WriteStartArray("coordinates");
    }

    private static void Position(Utf8JsonWriter json, double east, double north)
    {
        json.WriteNumberValue(Math.Round(east, 9));
        json.WriteNumberValue(Math.Round(north, 9));
    }

    private static void Properties(Utf8JsonWriter json)
    {
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteStartObject("properties");
    }

    private static void End(Utf8JsonWriter json)
    {
        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
            json.Flush();
    }
}
