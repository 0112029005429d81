namespace Plumbline.Collocation.Local;

/// <summary>
/// Recognises the edge of a cliff or a fault. A smooth model predicts a point there from the wrong side, so it looks
/// like a blunder, although it agrees with those on its own side.
/// </summary>
internal static class Steps
{
    /// <summary>So many neighbours must share the point's level. Fewer may be the same blunder made twice.</summary>
    private const int FewestOnLevel = 3;

    /// <summary>They lie within this share of its misfit.</summary>
    private const double LevelWidth = 0.25;

    /// <summary>The values around it have a gap of at least this share of its misfit, as no slope has.</summary>
    private const double LeastGap = 0.7;

    /// <param name="value">The point's value.</param>
    /// <param name="misfit">By how much its neighbours miss it.</param>
    /// <param name="around">Their values.</param>
    public static bool Explain(double value, double misfit, IEnumerable<double> around)
    {
        double size = Math.Abs(misfit);
        double[] sorted = [.. around.Order()];
        int onLevel = sorted.Count(other => Math.Abs(other - value) < LevelWidth * size);
        return onLevel >= FewestOnLevel && WidestGap(sorted) > LeastGap * size;
    }

    /// <summary>The widest gap with enough values on either side, so that one blunder makes none.</summary>
    private static double WidestGap(double[] sorted)
    {
        double widest = 0;
        for (int above = FewestOnLevel; above <= sorted.Length - FewestOnLevel; above++)
            widest = Math.Max(widest, sorted[above] - sorted[above - 1]);
        return widest;
    }
}
