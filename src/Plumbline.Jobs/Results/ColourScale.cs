namespace Plumbline.Jobs.Results;

internal enum Palette
{
    Values,
    Errors,
    Diverging,
}

/// <summary>The colour bar of a figure.</summary>
internal sealed record ColourScale(string Label, Palette Palette, double Low, double High)
{
    /// <summary>
    /// The share of the values that a diverging scale spans, so that a few blunders do not use it up.
    /// </summary>
    private const double SpannedShare = 0.98;

    /// <summary>Spans the values. A diverging scale is centred on zero.</summary>
    public static ColourScale Of(string label, Palette palette, IEnumerable<double> values)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        if (palette != Palette.Diverging)
            return Spanning(label, palette, known.Min(), known.Max());

        double[] sizes = [.. known.Select(Math.Abs).Order()];
        double reach = sizes[(int)(SpannedShare * sizes.Length)];
        return Spanning(label, palette, -reach, reach);
    }

    /// <summary>
    /// Where a value lies among so many colours, from 0 to one less. Its whole part picks the colour.
    /// </summary>
    public double StepOf(double value, int steps) => Math.Clamp((value - Low) / (High - Low) * steps, 0, steps - 1);

    /// <summary>
    /// Values that are all equal but for rounding still get a scale with a width that its labels can show.
    /// </summary>
    private static ColourScale Spanning(string label, Palette palette, double low, double high)
    {
        bool hasWidth = high - low > 1e-9 * Math.Abs(high);
        double margin = hasWidth ? 0 : Math.Max(1e-3, 1e-6 * Math.Abs(high));
        return new(label, palette, low - margin, high + margin);
    }
}
