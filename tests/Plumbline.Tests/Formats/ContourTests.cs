using System.Text.Json.Nodes;
using Plumbline.Surfaces;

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
        Assert.All(circles.SelectMany(c => new[] { c, c.Smoothed() }), contour =>
        {
            Assert.True(contour.Line.IsClosed);
            Assert.All(contour.Line.Points, p =>
                Assert.Equal(contour.Level - 0.5, double.Hypot(p.East, p.North), 0.02)
            );
        });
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
        Answer answer = Json(
            "heights",
            Benchmarks,
            "--crs",
            "EPSG:32636",
            "--contours",
            "0.1",
            "--smooth",
            "-o",
            In("lines.dxf"),
            "-o",
            In("lines.geojson")
        );
        Assert.Contains(
            $"Feature Count: {answer["contours"]}",
            Outside.Run("ogrinfo", ["-so", "-al", In("lines.geojson")])
        );
        Assert.Equal(
            33,
            (double)
                JsonNode.Parse(File.ReadAllText(In("lines.geojson")))["features"][0]["geometry"]["coordinates"][0][0],
            0.4
        );

        JsonArray features = JsonNode
            .Parse(Outside.Run("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", In("lines.dxf")]))["features"]
            .AsArray();
        Close.All(
            answer["contours", "level"],
            features.Select(feature => (double)feature["geometry"]["coordinates"][0][2]),
            1e-9
        );
        string output = Outside.Python(
            "ezdxf",
            "import sys, ezdxf\nd = ezdxf.readfile(sys.argv[1])\nassert not d.audit().has_errors\nfor e in d.modelspace(): print(e.dxf.layer, e.dxf.elevation.z)",
            In("lines.dxf")
        );
        Close.All(answer["contours", "level"], Outside.NumbersIn(output).Select(row => row[0]), 1e-9);
        Assert.Contains("CONTOUR_MAJOR 2.5", output);
    }
}
