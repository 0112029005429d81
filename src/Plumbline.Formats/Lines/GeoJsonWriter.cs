using System.Text.Json;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Formats.Lines;

/// <summary>Writes contours or the rows of a table as an RFC 7946 feature collection.</summary>
internal static class GeoJsonWriter
{
    /// <summary>In degrees, this is a tenth of a millimetre.</summary>
    private const int Decimals = 9;

    /// <param name="stream">The file.</param>
    /// <param name="contours">The contours.</param>
    /// <param name="place">Gives the coordinates of the file.</param>
    /// <param name="geographic">Whether those are longitudes and latitudes.</param>
    public static void Write(Stream stream, IEnumerable<Contour> contours, Placement place, bool geographic)
    {
        using Utf8JsonWriter json = BeginCollection(stream, "contours");
        foreach (Contour contour in contours)
        {
            BeginCoordinates(json, "LineString");
            WriteVertices(json, contour.Line, place, geographic);
            BeginProperties(json);
            json.WriteNumber("elevation", contour.Level);
            json.WriteBoolean("major", contour.IsMajor);
            EndFeature(json);
        }
        EndCollection(json);
    }

    /// <param name="stream">The file.</param>
    /// <param name="table">A table whose rows are places.</param>
    /// <param name="place">Gives the coordinates of the file.</param>
    /// <param name="geographic">Whether those are longitudes and latitudes.</param>
    public static void Write(Stream stream, OutputTable table, Placement place, bool geographic)
    {
        using Utf8JsonWriter json = BeginCollection(stream, table.Name);
        foreach (PlacedRow point in PlacedRow.AllOf(table, place))
        {
            BeginCoordinates(json, "Point");
            WritePosition(json, geographic ? Longitudes.Unwrap(point.East, 0) : point.East, point.North);
            BeginProperties(json);
            json.WriteRow(table, point.Row);
            EndFeature(json);
        }
        EndCollection(json);
    }

    /// <summary>A line that crosses 180° goes on beyond it, and does not jump round the world.</summary>
    private static void WriteVertices(Utf8JsonWriter json, Polyline line, Placement place, bool geographic)
    {
        double previousEast = 0;
        foreach ((double x, double y) in line.Points)
        {
            (double east, double north) = place(x, y);
            if (geographic)
                east = Longitudes.Unwrap(east, previousEast);
            previousEast = east;

            json.WriteStartArray();
            WritePosition(json, east, north);
            json.WriteEndArray();
        }
    }

    private static void WritePosition(Utf8JsonWriter json, double east, double north)
    {
        json.WriteNumberValue(Math.Round(east, Decimals));
        json.WriteNumberValue(Math.Round(north, Decimals));
    }

    private static Utf8JsonWriter BeginCollection(Stream stream, string name)
    {
        Utf8JsonWriter json = JsonText.Writer(stream, indented: false);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", name);
        json.WriteStartArray("features");
        return json;
    }

    /// <summary>Opens a feature, as far as the array of its coordinates.</summary>
    private static void BeginCoordinates(Utf8JsonWriter json, string geometryType)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("geometry");
        json.WriteString("type", geometryType);
        json.WriteStartArray("coordinates");
    }

    /// <summary>Closes the feature's geometry, and opens the object of its properties.</summary>
    private static void BeginProperties(Utf8JsonWriter json)
    {
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteStartObject("properties");
    }

    private static void EndFeature(Utf8JsonWriter json)
    {
        json.WriteEndObject();
        json.WriteEndObject();
        json.FlushIfFull();
    }

    private static void EndCollection(Utf8JsonWriter json)
    {
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
