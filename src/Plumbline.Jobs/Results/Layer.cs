using Plumbline.Geodesy;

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

/// <summary>One kind of thing that a figure shows. Later layers are drawn over earlier ones.</summary>
/// <param name="Name">What the legend calls it; null to leave it out.</param>
internal abstract record Layer(string? Name);

/// <summary>A grid in the figure's colour scale.</summary>
internal sealed record RasterLayer(Grid Grid) : Layer(Name: null);

/// <summary>Lines, with their width in pixels.</summary>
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
    ) => new(name, [new(points)], ink, width, dashed);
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

/// <summary>Texts beside their points, or centred on them. Where two would overlap, the earlier one is drawn.</summary>
internal sealed record LabelLayer(IReadOnlyList<(double X, double Y, string Text)> Labels, bool Centred = false)
    : Layer(Name: null);
