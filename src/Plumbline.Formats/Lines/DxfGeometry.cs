namespace Plumbline.Formats.Lines;

/// <summary>The vertices of the entities of a drawing, in its world coordinates. An arc between two is left out.</summary>
internal static class DxfGeometry
{
    // The group codes.
    private const int FirstPoint = 10;
    private const int PolylineElevation = 30;
    private const int LightElevation = 38;
    private const int Flags = 70;
    private const int Extrusion = 210;

    // The flags of a polyline: closed, and then 3-D line, mesh or polyface mesh.
    private const int Closed = 1;
    private const int InWorld = 8 | 16 | 64;

    // The flags of a vertex. A face of a polyface mesh has the last but not the one before it.
    private const int SplineControl = 16;
    private const int OfMesh = 64;
    private const int OfPolyface = 128;

    /// <summary>DXF's arbitrary axis algorithm takes a normal this near the z axis for a case of its own.</summary>
    private const double NearVertical = 1.0 / 64;

    /// <summary>Null for an entity that is no point and no line.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="followers">The VERTEX objects after it.</param>
    public static double[][]? VerticesOf(DxfEntity entity, List<DxfEntity> followers) =>
        entity.Type switch
        {
            "POINT" => [entity.Point(FirstPoint)],
            "INSERT" => [ToWorld(entity.Point(FirstPoint), entity)],
            "LINE" => [entity.Point(FirstPoint), entity.Point(FirstPoint + 1)],
            "3DFACE" => Rows.Map(4, corner => entity.Point(FirstPoint + corner)),
            "LWPOLYLINE" => ClosedIfFlagged(OfLightPolyline(entity), entity),
            "POLYLINE" => ClosedIfFlagged(OfPolyline(entity, followers), entity),
            _ => null,
        };

    private static int FlagsOf(DxfEntity entity) => (int)entity.Number(Flags);

    private static double[][] OfLightPolyline(DxfEntity line)
    {
        double[] x = line.Numbers(FirstPoint);
        double[] y = line.Numbers(FirstPoint + 10);
        if (x.Length != y.Length)
            throw line.File.Error(line.Line, $"a vertex of this polyline lacks a coordinate.");

        double z = line.Number(LightElevation);
        return Rows.Map(x.Length, i => ToWorld([x[i], y[i], z], line));
    }

    private static double[][] OfPolyline(DxfEntity line, List<DxfEntity> vertices)
    {
        static bool IsOnLine(DxfEntity vertex) =>
            (FlagsOf(vertex) & SplineControl) == 0 && (FlagsOf(vertex) & (OfMesh | OfPolyface)) != OfPolyface;

        double[][] points = [.. vertices.Where(IsOnLine).Select(vertex => vertex.Point(FirstPoint))];
        if ((FlagsOf(line) & InWorld) != 0)
            return points;

        // The height of a flat polyline is its own, but some programs give it to the vertices instead.
        double elevation = line.Number(PolylineElevation);
        return Array.ConvertAll(points, point =>
            ToWorld([point[0], point[1], elevation == 0 ? point[2] : elevation], line)
        );
    }

    private static double[][] ClosedIfFlagged(double[][] vertices, DxfEntity line) =>
        (FlagsOf(line) & Closed) != 0 && vertices.Length > 2 ? [.. vertices, vertices[0]] : vertices;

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
