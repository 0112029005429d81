using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using static System.FormattableString;

namespace Plumbline.Geodesy.Areas;

/// <summary>The ground within a <see cref="Boundary"/>, as sound polygons in its own coordinates. It is thread-safe.</summary>
internal sealed class Outline
{
    /// <summary>A ring that only touches itself keeps its area to this share when it is mended.</summary>
    private const double AreaSlack = 1e-6;

    private readonly bool isGeographic;
    private readonly IndexedPointInAreaLocator locator;
    private readonly Lazy<SegmentIndex> edges;

    private Outline(Geometry shape, bool isGeographic)
    {
        Shape = shape;
        this.isGeographic = isGeographic;
        locator = new(shape);
        edges = new(() => SegmentIndex.Of([.. Rings().SelectMany(EdgesOf)]));
    }

    public Geometry Shape { get; }

    public Region Box => Shape.EnvelopeInternal is var box ? new(box.MinX, box.MaxX, box.MinY, box.MaxY) : default;

    /// <exception cref="PlumblineException">A ring crosses itself, or nothing is inside.</exception>
    public static Outline Of(Boundary boundary)
    {
        double centre = boundary.Rings[0].East.FirstOrDefault();
        Geometry shape = boundary
            .Rings.Select(ring => Within(ring, centre))
            .Aggregate((sum, ring) => OverlayNGRobust.Overlay(sum, ring, OverlayNG.SYMDIFFERENCE));
        return shape.Area > 0 ? new(shape, boundary.IsGeographic) : throw NoArea();
    }

    /// <summary>The boundary of some polygons.</summary>
    public static Boundary BoundaryOf(Geometry shape, bool isGeographic)
    {
        Locations CornersOf(LineString ring) =>
            new(ring.Coordinates.Select(at => at.X), ring.Coordinates.Select(at => at.Y), isGeographic);

        return new(PolygonsOf(shape).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)).Select(CornersOf));
    }

    public static IEnumerable<Polygon> PolygonsOf(Geometry shape) =>
        PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(polygon => !polygon.IsEmpty);

    /// <summary>The rings, each closed and with the inside on its left.</summary>
    public IEnumerable<PlanePoint[]> Rings()
    {
        IEnumerable<LinearRing> holes = PolygonsOf(Shape).SelectMany(polygon => polygon.Holes);
        return OuterRings().Concat(holes.Select(hole => Turned(hole, counterClockwise: false)));
    }

    /// <summary>The same without the holes.</summary>
    public IEnumerable<PlanePoint[]> OuterRings() =>
        PolygonsOf(Shape).Select(polygon => Turned(polygon.Shell, counterClockwise: true));

    /// <summary>A place on a ring is inside.</summary>
    public bool Contains(double east, double north) => locator.Locate(new(Unwrapped(east), north)) != Location.Exterior;

    /// <summary>The stretches of a line that are inside, in its direction.</summary>
    public IReadOnlyList<Polyline> Clip(Polyline line)
    {
        List<List<PlanePoint>> stretches = [];
        bool wasInside = false;
        foreach (
            Segment piece in EdgesOf([.. line.Points.Select(at => new PlanePoint(at.East, at.North))]).SelectMany(Cut)
        )
        {
            PlanePoint middle = piece.At(0.5);
            bool isInside = Contains(middle.X, middle.Y);
            if (isInside && !wasInside)
                stretches.Add([piece.Start]);
            if (isInside)
                stretches[^1].Add(piece.End);
            wasInside = isInside;
        }

        // The start of a closed line is no end of a stretch.
        if (stretches.Count > 1 && stretches[^1][^1] == stretches[0][0])
        {
            stretches[^1].AddRange(stretches[0].Skip(1));
            stretches.RemoveAt(0);
        }
        return stretches.ConvertAll(stretch => new Polyline(stretch.Select(at => (at.X, at.Y))));
    }

    private static IEnumerable<Segment> EdgesOf(PlanePoint[] line) =>
        line.Zip(line.Skip(1), (start, end) => new Segment(start, end));

    private static PlanePoint[] Turned(LinearRing ring, bool counterClockwise)
    {
        PlanePoint[] corners = Array.ConvertAll(ring.Coordinates, at => new PlanePoint(at.X, at.Y));
        if (ring.IsCCW != counterClockwise)
            Array.Reverse(corners);
        return corners;
    }

    private static Geometry Within(Locations ring, double centre)
    {
        Coordinate Corner(double east, double north) =>
            new(ring.IsGeographic ? Longitudes.Unwrap(east, centre) : east, north);

        Coordinate[] corners = [.. ring.East.Zip(ring.North, Corner)];
        if (corners.Distinct().Count() < 3)
            throw NoArea();

        Coordinate[] closed = [.. corners, corners[0]];
        var polygon = new Polygon(new(closed));
        var validity = new NetTopologySuite.Operation.Valid.IsValidOp(polygon);
        if (validity.IsValid)
            return polygon;

        Geometry mended = GeometryFixer.Fix(polygon);
        if (Math.Abs(mended.Area - Area.OfRing(closed)) <= AreaSlack * mended.Area)
            return mended;

        Coordinate at = validity.ValidationError.Coordinate;
        var notice = new Notice(
            "bad-value",
            Invariant($"The boundary crosses itself at {at.X:0.######}, {at.Y:0.######}.")
        );
        throw new PlumblineException(notice with { Remedy = "Give its corners in their order around it." });
    }

    private static PlumblineException NoArea() =>
        new(new Notice("bad-value", "The boundary has no area: it needs three corners that are not on one line."));

    private double Unwrapped(double east) => isGeographic ? Longitudes.Unwrap(east, Box.CentreEast) : east;

    /// <summary>A segment in pieces, none of which crosses a ring.</summary>
    private IEnumerable<Segment> Cut(Segment segment)
    {
        var shift = new PlanePoint(Unwrapped(segment.Start.X) - segment.Start.X, 0);
        var own = new Segment(segment.Start + shift, segment.End + shift);
        IEnumerable<double> shares = edges
            .Value.Near(own, margin: 0)
            .Select(edge => edges.Value.Segments[edge].Meet(own.Start, own.Step)?.Steps ?? 0)
            .Where(share => share is > 0 and < 1);
        PlanePoint[] stations = [segment.Start, .. shares.Order().Select(segment.At), segment.End];
        return EdgesOf(stations).Where(piece => piece.Start != piece.End);
    }
}
