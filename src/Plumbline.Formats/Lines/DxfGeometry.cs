namespace Plumbline.Formats.Lines;

/// <summary>The vertices of the entities of a drawing, in its world coordinates.</summary>
internal static class DxfGeometry
{
    // The group codes.
    private const int FirstPoint = 10;
    private const int PolylineElevation = 30;
    private const int LightElevation = 38;
    private const int Radius = 40;
    private const int Bulge = 42;
    private const int StartAngle = 50;
    private const int EndAngle = 51;
    private const int Flags = 70;
    private const int FirstCorner = 71;
    private const int Extrusion = 210;

    // The flags of a polyline: closed, and then 3-D line, mesh or polyface mesh.
    private const int Closed = 1;
    private const int InWorld = 8 | 16 | 64;
    private const int PolygonMesh = 16;
    private const int PolyfaceMesh = 64;

    // The flags of a vertex. A face of a polyface mesh has the last but not the one before it.
    private const int SplineControl = 16;
    private const int OfMesh = 64;
    private const int OfPolyface = 128;

    /// <summary>DXF's arbitrary axis algorithm takes a normal this near the z axis for a case of its own.</summary>
    private const double NearVertical = 1.0 / 64;

    /// <summary>Null for an entity that is no point and no line. An arc between two vertices is left out.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="followers">The VERTEX objects after it.</param>
    public static double[][]? VerticesOf(DxfEntity entity, List<DxfEntity> followers) =>
        entity.Type switch
        {
            "POINT" => [entity.Point(FirstPoint)],
            "INSERT" => [ToWorld(entity.Point(FirstPoint), entity)],
            "LINE" => [entity.Point(FirstPoint), entity.Point(FirstPoint + 1)],
            "3DFACE" => Rows.Map(4, corner => entity.Point(FirstPoint + corner)),
            "LWPOLYLINE" => ToWorld(ClosedIfFlagged(OfLightPolyline(entity), entity), entity),
            "POLYLINE" => ToWorld(ClosedIfFlagged(OfPolyline(entity, followers), entity), entity),
            _ => null,
        };

    /// <summary>The same along its arcs; null for an entity that is no line.</summary>
    public static double[][]? CourseOf(DxfEntity entity, List<DxfEntity> followers)
    {
        double[][] Bulged(double[][] vertices, IEnumerable<double> bulges) =>
            DxfCurves.Bulged(ClosedIfFlagged(vertices, entity), [.. bulges]);

        double[][]? inPlane = entity.Type switch
        {
            "LINE" => VerticesOf(entity, followers),
            "CIRCLE" => DxfCurves.Arc(entity.Point(FirstPoint), entity.Number(Radius), start: 0, Math.Tau),
            "ARC" => OfArc(entity),
            "LWPOLYLINE" => Bulged(OfLightPolyline(entity), BulgesOf(entity)),
            "POLYLINE" when (FlagsOf(entity) & (PolygonMesh | PolyfaceMesh)) == 0 => Bulged(
                OfPolyline(entity, followers),
                followers.Where(IsOnLine).Select(vertex => vertex.Number(Bulge))
            ),
            _ => null,
        };
        return inPlane is null || entity.Type == "LINE" ? inPlane : ToWorld(inPlane, entity);
    }

    /// <summary>A face of three corners gives its last one twice.</summary>
    private static double[][] WithoutRepeatedCorner(double[][] corners) =>
        corners[^1].SequenceEqual(corners[^2]) ? corners[..^1] : corners;

    /// <summary>The corners of each face of an entity. A polyface mesh numbers its vertices from 1, with any sign.</summary>
    public static IEnumerable<double[][]> FacesOf(DxfEntity entity, List<DxfEntity> followers)
    {
        if (entity.Type == "3DFACE")
            return [WithoutRepeatedCorner(VerticesOf(entity, followers)!)];
        if (entity.Type != "POLYLINE" || (FlagsOf(entity) & PolyfaceMesh) == 0)
            return [];

        double[][] vertices = OfPolyline(entity, followers);
        double[] Corner(DxfEntity face, int number) =>
            vertices.ElementAtOrDefault(number - 1)
            ?? throw face.File.Error(face.Line, $"this face has a corner that its mesh lacks.");
        double[][] CornersOf(DxfEntity face) =>
            [
                .. Rows.Map(4, k => (int)Math.Abs(face.Number(FirstCorner + k)))
                    .Where(number => number > 0)
                    .Select(number => Corner(face, number)),
            ];
        return followers.Where(follower => !IsOnLine(follower)).Select(CornersOf).Where(corners => corners.Length > 2);
    }

    private static double[][] OfArc(DxfEntity arc)
    {
        double start = double.DegreesToRadians(arc.Number(StartAngle));
        double turn = double.DegreesToRadians(((arc.Number(EndAngle) - arc.Number(StartAngle)) % 360 + 360) % 360);
        return DxfCurves.Arc(arc.Point(FirstPoint), arc.Number(Radius), start, turn);
    }

    /// <summary>A light polyline gives a bulge only after those vertices that have one.</summary>
    private static List<double> BulgesOf(DxfEntity line)
    {
        var given = new Queue<double>(line.Numbers(Bulge));
        List<double> bulges = [];
        foreach ((int code, _) in line.Groups)
        {
            if (code == FirstPoint)
                bulges.Add(0);
            else if (code == Bulge && bulges.Count > 0)
                bulges[^1] = given.Dequeue();
        }
        return bulges;
    }

    private static bool IsOnLine(DxfEntity vertex) =>
        (FlagsOf(vertex) & SplineControl) == 0 && (FlagsOf(vertex) & (OfMesh | OfPolyface)) != OfPolyface;

    private static int FlagsOf(DxfEntity entity) => (int)entity.Number(Flags);

    private static double[][] OfLightPolyline(DxfEntity line)
    {
        double[] x = line.Numbers(FirstPoint);
        double[] y = line.Numbers(FirstPoint + 10);
        if (x.Length != y.Length)
            throw line.File.Error(line.Line, $"a vertex of this polyline lacks a coordinate.");

        double z = line.Number(LightElevation);
        return Rows.Map(x.Length, double[] (i) => [x[i], y[i], z]);
    }

    private static double[][] OfPolyline(DxfEntity line, List<DxfEntity> vertices)
    {
        double[][] points = [.. vertices.Where(IsOnLine).Select(vertex => vertex.Point(FirstPoint))];
        if ((FlagsOf(line) & InWorld) != 0)
            return points;

        // The height of a flat polyline is its own, but some programs give it to the vertices instead.
        double elevation = line.Number(PolylineElevation);
        return Array.ConvertAll(points, double[] (point) =>
            [point[0], point[1], elevation == 0 ? point[2] : elevation]
        );
    }

    private static double[][] ClosedIfFlagged(double[][] vertices, DxfEntity line) =>
        (FlagsOf(line) & Closed) != 0 && vertices.Length > 2 ? [.. vertices, vertices[0]] : vertices;

    private static double[][] ToWorld(double[][] points, DxfEntity entity) =>
        entity.Type == "POLYLINE" && (FlagsOf(entity) & InWorld) != 0
            ? points
            : Array.ConvertAll(points, point => ToWorld(point, entity));

    /// <summary>A flat entity has coordinates in its own plane, which a mirrored one has turned over.</summary>
    private static double[] ToWorld(double[] point, DxfEntity entity)
    {
        double[] normal =
        [
            entity.Number(Extrusion),
            entity.Number(Extrusion + 10),
            entity.Number(Extrusion + 20, usual: 1),
        ];
        if (normal is [0, 0, >= 0])
            return point;

        double[] z = Normalised(normal);
        bool isVertical = Math.Abs(z[0]) < NearVertical && Math.Abs(z[1]) < NearVertical;
        double[] x = Normalised(Cross(isVertical ? [0, 1, 0] : [0, 0, 1], z));
        double[] y = Cross(z, x);
        return Rows.Map(3, i => point[0] * x[i] + point[1] * y[i] + point[2] * z[i]);
    }

    private static double[] Cross(double[] a, double[] b) =>
        [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

    private static double[] Normalised(double[] vector)
    {
        double length = double.Hypot(double.Hypot(vector[0], vector[1]), vector[2]);
        return Array.ConvertAll(vector, part => part / length);
    }
}
