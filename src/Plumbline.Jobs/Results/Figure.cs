namespace Plumbline.Jobs.Results;

/// <summary>The colours of a figure, named for their use. They can be told apart with any colour vision.</summary>
internal enum Ink
{
    Dark,
    Faint,
    Main,
    Alert,
    Good,
    Second,
}

internal enum Marker
{
    Circle,
    Ring,
    Triangle,
    Cross,
}

internal enum Palette
{
    Values,
    Errors,
    Diverging,
}

/// <summary>The colour bar of a figure.</summary>
internal sealed record ColourScale(string Label, Palette Palette, double Low, double High)
{
    /// <summary>Spans the values. A diverging one is centred on zero, and is not stretched by the largest 2%.</summary>
    public static ColourScale Of(string label, Palette palette, IEnumerable<double> values)
    {
        double[] sorted =
        [
            .. values
                .Where(double.IsFinite)
                .Select(value => palette == Palette.Diverging ? Math.Abs(value) : value)
                .DefaultIfEmpty()
                .Order(),
        ];
        double high = palette == Palette.Diverging ? sorted[(int)(0.98 * sorted.Length)] : sorted[^1],
            low = palette == Palette.Diverging ? -high : sorted[0];
        double pad = high - low > 1e-9 * Math.Abs(high) ? 0 : Math.Max(1e-3, 1e-6 * Math.Abs(high));
        return new(label, palette, low - pad, high + pad);
    }
}

/// <param name="Name">What the legend calls it; null to leave it out.</param>
internal abstract record Layer(string? Name);

/// <summary>A grid in the figure's colour scale.</summary>
internal sealed record RasterLayer(Grid Grid) : Layer((string?)null);

internal sealed record LineLayer(
    string? Name,
    IReadOnlyList<Polyline> Lines,
    Ink Ink,
    double Width = 1.5,
    bool Dashed = false
) : Layer(Name)
{
    public static Polyline Segment(double x0, double y0, double x1, double y1) => new([(x0, y0), (x1, y1)]);

    public static LineLayer Curve(
        string? name,
        IEnumerable<(double X, double Y)> points,
        Ink ink,
        double width = 1.8,
        bool dashed = false
    ) => new(name, [new([.. points])], ink, width, dashed);
}

/// <summary>Filled outlines, such as bars or a confidence band.</summary>
internal sealed record AreaLayer(string? Name, IReadOnlyList<Polyline> Outlines, Ink Ink) : Layer(Name);

/// <summary>Markers in one ink, or in the figure's colour scale where they have values.</summary>
internal sealed record PointLayer(
    string? Name,
    IReadOnlyList<(double X, double Y)> Points,
    Ink Ink,
    Marker Marker = Marker.Circle,
    IReadOnlyList<double>? Values = null
) : Layer(Name);

internal sealed record LabelLayer(IReadOnlyList<(double X, double Y, string Text)> Labels, bool Centred = false)
    : Layer((string?)null);

/// <summary>A chart or a map, as data.</summary>
internal sealed record Figure(string Title, string Caption, string XLabel, string YLabel, IReadOnlyList<Layer> Layers)
{
    /// <summary>For a map, the ground length of a unit of x over that of a unit of y; null for a chart.</summary>
    public double? XScale { get; init; }

    public ColourScale? Colours { get; init; }

    /// <summary>If given, x counts these from 0.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The title of an axis or a colour bar, with its unit if it has one.</summary>
    public static string Labelled(string name, string? unit) => unit is null ? name : $"{name} [{unit}]";

    /// <summary>A histogram of values, with the normal curve that has the given sigma.</summary>
    public static Figure Histogram(
        string title,
        string caption,
        string label,
        double[] values,
        double sigma,
        string curveName
    )
    {
        double[] sizes = [.. values.Select(Math.Abs).Order()];
        double reach = Math.Max(1e-12, Math.Max(3 * sigma, 1.01 * sizes[(int)(0.995 * sizes.Length)]));
        int count = 2 * (int)Math.Clamp(Math.Sqrt(values.Length), 4, 20) + 1;
        double width = 2 * reach / count;
        var bins = new int[count];
        foreach (double value in values)
            bins[(int)Math.Clamp((value + reach) / width, 0, count - 1)]++;
        Polyline Bar(double left, int height) =>
            new([
                (left + 0.05 * width, 0),
                (left + 0.05 * width, height),
                (left + 0.95 * width, height),
                (left + 0.95 * width, 0),
            ]);
        List<Layer> layers =
        [
            new AreaLayer(null, [.. bins.Select((height, i) => Bar(i * width - reach, height))], Ink.Main),
        ];
        if (sigma > 0)
            layers.Add(
                LineLayer.Curve(
                    curveName,
                    Vectors
                        .Spaced(-reach, reach, 121)
                        .Select(x =>
                            (
                                x,
                                values.Length
                                    * width
                                    * Math.Exp(-x * x / sigma / sigma / 2)
                                    / sigma
                                    / Math.Sqrt(Math.Tau)
                            )
                        ),
                    Ink.Dark
                )
            );
        return new(title, caption, label, "Points", layers);
    }
}
