namespace Plumbline.Jobs.Results;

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
        HistogramBins bins = HistogramBins.Of(values, sigma);
        List<Layer> layers = [new AreaLayer(Name: null, bins.Bars(), Ink.Main)];
        if (sigma > 0)
            layers.Add(LineLayer.Curve(curveName, bins.NormalCurve(sigma), Ink.Dark));
        return new(title, caption, label, "Points", layers);
    }
}
