namespace Plumbline.Formats.Lines;

/// <summary>The arcs of a drawing as short straight pieces, in the plane of their entity.</summary>
internal static class DxfCurves
{
    /// <summary>In radians. With pieces of a degree, a circle keeps its area to a twenty-thousandth.</summary>
    private const double LongestTurn = Math.PI / 180;

    /// <summary>The vertices of a polyline with those along its arcs.</summary>
    /// <param name="vertices">Its own. If it is closed, the first is repeated.</param>
    /// <param name="bulges">For each, the tangent of a quarter of the turn from it to the next, positive to the left.</param>
    public static double[][] Bulged(double[][] vertices, IReadOnlyList<double> bulges) =>
        [
            .. vertices.SelectMany(
                (vertex, i) =>
                    i + 1 < vertices.Length && bulges[i] != 0 ? Bulge(vertex, vertices[i + 1], bulges[i]) : [vertex]
            ),
        ];

    /// <summary>From one angle on, counter-clockwise for a positive turn, with both ends.</summary>
    public static double[][] Arc(double[] centre, double radius, double start, double turn)
    {
        int pieces = Math.Max(1, (int)Math.Ceiling(Math.Min(Math.Abs(turn), Math.Tau) / LongestTurn));
        double[] At(double angle) =>
            [centre[0] + radius * Math.Cos(angle), centre[1] + radius * Math.Sin(angle), centre[2]];
        return Rows.Map(pieces + 1, k => At(k == pieces && turn == Math.Tau ? start : start + turn * k / pieces));
    }

    /// <summary>The arc from a vertex up to the next, without that.</summary>
    private static double[][] Bulge(double[] from, double[] to, double bulge)
    {
        (double east, double north) = (to[0] - from[0], to[1] - from[1]);
        double toCentre = (1 - bulge * bulge) / (4 * bulge);
        double[] centre = [from[0] + east / 2 - toCentre * north, from[1] + north / 2 + toCentre * east, from[2]];
        double radius = double.Hypot(from[0] - centre[0], from[1] - centre[1]);
        double start = Math.Atan2(from[1] - centre[1], from[0] - centre[0]);
        return [from, .. Arc(centre, radius, start, 4 * Math.Atan(bulge))[1..^1]];
    }
}
