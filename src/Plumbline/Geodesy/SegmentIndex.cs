using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Plumbline.Geodesy;

/// <summary>Finds the segments that may lie near a place. It is immutable and thread-safe.</summary>
internal sealed class SegmentIndex
{
    private readonly STRtree<int> tree;

    private SegmentIndex(IReadOnlyList<Segment> segments, STRtree<int> tree)
    {
        Segments = segments;
        this.tree = tree;
    }

    public IReadOnlyList<Segment> Segments { get; }

    public static SegmentIndex Of(IReadOnlyList<Segment> segments)
    {
        var tree = new STRtree<int>();
        foreach ((int index, Segment segment) in segments.Index())
            tree.Insert(BoxAround(segment, margin: 0), index);
        tree.Build();
        return new(segments, tree);
    }

    /// <summary>The indices of those whose boxes come within a margin of that of a segment.</summary>
    public IList<int> Near(Segment segment, double margin) => tree.Query(BoxAround(segment, margin));

    public IList<int> Near(PlanePoint place, double margin) => Near(new Segment(place, place), margin);

    private static Envelope BoxAround(Segment segment, double margin)
    {
        var box = new Envelope(segment.Start.X, segment.End.X, segment.Start.Y, segment.End.Y);
        box.ExpandBy(margin);
        return box;
    }
}
