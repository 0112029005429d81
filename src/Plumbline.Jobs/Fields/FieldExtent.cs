using Plumbline.Formats;
using Plumbline.Formats.Lines;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Jobs.Fields;

/// <summary>Where a field is shown: within the user's boundary, or else as far as its data support it.</summary>
internal sealed class FieldExtent
{
    public const string HullWord = "hull";

    public static readonly OptionSpec Option = new(
        "--boundary",
        "FILE|hull",
        "Keep to these polygons (GeoJSON, DXF, shapefile, LandXML, or a table of corners), or to the concave hull of the points."
    )
    {
        IsInput = true,
        Words = [HullWord],
    };

    public static readonly OptionSpec ColumnsOption = new(
        "--boundary-columns",
        "LIST",
        "Like --columns, for a boundary in a table."
    );

    private readonly Lazy<Boundary?> shown;

    private FieldExtent(IReadOnlyList<NamedBoundary> polygons, Func<Boundary?> support)
    {
        Polygons = polygons;
        Given = polygons.Count == 0 ? null : Boundary.Union([.. polygons.Select(polygon => polygon.Boundary)]);
        shown = new(() => Given ?? support());
    }

    /// <summary>As far as the blanking of the grid allows.</summary>
    public static FieldExtent Everywhere { get; } = new([], () => null);

    public static OptionSpec[] Options => [Option, ColumnsOption];

    /// <summary>Those of <c>--boundary</c>; none without it.</summary>
    public IReadOnlyList<NamedBoundary> Polygons { get; }

    /// <summary>All of those together, outside which a grid is blank.</summary>
    public Boundary? Given { get; }

    /// <summary>What contours and maps keep to, if anything.</summary>
    public Boundary? Shown => shown.Value;

    /// <summary>What is shown of some contours of a surface.</summary>
    public IReadOnlyList<Contour> Cut(IEnumerable<Contour> contours, Surface surface, double interval) =>
        Shown is { } boundary
            ? surface.Supported(contours.SelectMany(line => line.Within(boundary)), interval)
            : [.. contours];

    public static FieldExtent Of(IReadOnlyList<NamedBoundary> polygons) => new(polygons, () => null);

    /// <param name="request">The request.</param>
    /// <param name="log">Receives what was assumed, and the warnings.</param>
    /// <param name="site">The data.</param>
    /// <param name="keepsToHull">Whether the hull is the default. A geoid is smooth, and meant for use beyond its benchmarks.</param>
    public static FieldExtent Read(Request request, InputLog log, FieldSite site, bool keepsToHull)
    {
        if (request.Text(Option) is not { } text)
        {
            request.Refuse("without --boundary", ColumnsOption);
            bool isReachGiven = request.Has(CommonOptions.NoBlank) || request.Has(CommonOptions.MaxDistance);
            return keepsToHull && !isReachGiven ? new([], () => Boundary.HullOf(site.Data)) : Everywhere;
        }
        if (text != HullWord)
            return Of(FromFile(request, request.File(Option)!, site, log));

        log.Assume("boundary", "Boundary", "the concave hull of the points");
        return Of([new(HullWord, HullOf(site.Data))]);
    }

    /// <exception cref="PlumblineException">The points lie on one line.</exception>
    public static Boundary HullOf(Locations points) =>
        Boundary.HullOf(points)
        ?? throw new PlumblineException(
            new Notice("undetermined", "The points lie on one line, so their hull has no area.")
        );

    private static NamedBoundary[] FromFile(Request request, InputFile file, FieldSite site, InputLog log)
    {
        var reading = new LineReading(request.TableOptions(ColumnsOption))
        {
            Crs = site.Space.Crs,
            Data = site.Data,
            Main = site.Columns,
        };
        LineSet set = LineSet
            .Read(file, ShapeUse.Outlines, reading, log.Notices)
            .In(site.Space, site.Data, heightUnit: null, log.Notices);
        NamedBoundary[] polygons = NamedBoundary.AllOf(set, log.Notices);

        Region box = site.Data.Bounds();
        bool IsNear(Region own) =>
            own.South <= box.North
            && own.North >= box.South
            && (site.Data.IsGeographic || (own.West <= box.East && own.East >= box.West));
        if (!polygons.Any(polygon => IsNear(polygon.Boundary.Bounds())))
            throw file.Error(
                "outside-coverage",
                $"it lies apart from all the points.",
                "Check that both are in the same coordinates."
            );

        int holes = polygons.Sum(polygon => polygon.Boundary.Rings.Count - 1);
        string further = holes > 0 ? $" with {Wording.Count(holes, "further ring")}" : "";
        log.Assume(
            "boundary",
            "Boundary",
            $"{file.Name}, {Wording.Count(polygons.Length, "polygon")}{further}; {set.Note}"
        );
        return polygons;
    }
}
