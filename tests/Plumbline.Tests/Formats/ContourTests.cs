using System.Text.Json.Nodes;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Contouring;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

public class ContourTests : CommandTest
{
    [Fact]
    public void A_bowl_gives_one_closed_circle_at_each_level()
    {
        var g = new GridGeometry(-10, -10, 0.25, 0.25, 81, 81, false);
        Locations nodes = g.Nodes(0, g.Rows);
        var grid = new Grid(g, Vectors.Build(g.Count, i => double.Hypot(nodes.East[i], nodes.North[i]) + 0.5));
        Contour[] circles = [.. Contour.Trace(g, grid.Row, 2).Where(contour => contour.Level <= 10)];
        Assert.Equal([2, 4, 6, 8, 10], circles.Select(contour => contour.Level));
        foreach (Contour circle in circles.Concat(circles.Select(circle => circle.Smoothed())))
        {
            Assert.True(circle.Line.IsClosed);
            Assert.All(circle.Line.Points, p => Assert.Equal(circle.Level - 0.5, double.Hypot(p.East, p.North), 0.02));
        }
    }

    [Theory, InlineData(3, true), InlineData(1.2, false)]
    public void A_saddle_is_settled_by_its_bilinear_value(double high, bool highCornersJoined)
    {
        var tracer = new ContourTracer(1);
        tracer.Add([new(0, 0, 0, high), new(1, 1, 0, 0.1), new(2, 1, 1, high), new(3, 0, 1, 0.1)]);
        Assert.All(tracer.Join().Where(contour => contour.Level == 1), contour =>
            Assert.Equal(highCornersJoined, contour.Line.Points.Select(p => p.East > p.North).Distinct().Count() == 1)
        );
    }

    [Fact]
    public void GDAL_and_ezdxf_read_the_contours()
    {
        string dxf = In("lines.dxf");
        string geoJson = In("lines.geojson");
        string[] options = "--crs EPSG:32636 --contours 0.1 --smooth".Split(' ');
        Answer answer = Json(["heights", Benchmarks, "-o", dxf, "-o", geoJson, .. options]);
        double[] levels = answer["contours", "level"];

        Assert.Contains($"Feature Count: {answer["contours"]}", Outside.Run("ogrinfo", ["-so", "-al", geoJson]));
        Assert.Equal(33, (double)FirstVertices(File.ReadAllText(geoJson)).First()[0], 0.4);

        string byGdal = Outside.Run(
            "ogr2ogr",
            ["-f", "GeoJSON", "-where", "Layer <> 'CONTOUR_LABELS'", "/vsistdout/", dxf]
        );
        Close.All(levels, FirstVertices(byGdal).Select(vertex => (double)vertex[2]), 1e-9);

        const string ListLines = """
            import sys, ezdxf
            drawing = ezdxf.readfile(sys.argv[1])
            assert not drawing.audit().has_errors
            for line in drawing.modelspace().query("POLYLINE"): print(line.dxf.layer, line.dxf.elevation.z)
            """;
        string byEzdxf = Outside.Python("ezdxf", ListLines, dxf);
        Close.All(levels, Outside.NumbersIn(byEzdxf).Select(row => row[0]), 1e-9);
        Assert.Contains("CONTOUR_MAJOR 2.5", byEzdxf);
    }

    private static IEnumerable<JsonNode> FirstVertices(string geoJson) =>
        JsonNode.Parse(geoJson)["features"].AsArray().Select(feature => feature["geometry"]["coordinates"][0]);
}
