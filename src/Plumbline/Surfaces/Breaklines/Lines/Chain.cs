using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>A breakline in the plane. No two vertices that follow each other are at one place.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Vertices">At least two.</param>
internal sealed record Chain(string Name, Shot[] Vertices)
{
    public int SegmentCount => Vertices.Length - 1;

    private bool IsClosed => Vertices[0].At == Vertices[^1].At;

    public Segment SegmentAt(int index) => new(Vertices[index].At, Vertices[index + 1].At);

    /// <summary>The line at a station, which counts the segments from its start.</summary>
    public Shot At(double station)
    {
        int index = Math.Min((int)station, SegmentCount - 1);
        return Vertices[index].Towards(Vertices[index + 1], station - index);
    }

    public double StationNearest(PlanePoint place)
    {
        int index = Enumerable.Range(0, SegmentCount).MinBy(i => SegmentAt(i).DistanceTo(place));
        return index + SegmentAt(index).NearestShare(place);
    }

    /// <summary>The unit step to its left at a station. At a vertex it halves the angle.</summary>
    public PlanePoint LeftAt(double station)
    {
        const double AtVertex = 1e-9;
        PlanePoint Direction(double near)
        {
            int index = (int)Math.Floor(near);
            index = IsClosed ? (index + SegmentCount) % SegmentCount : Math.Clamp(index, 0, SegmentCount - 1);
            PlanePoint step = SegmentAt(index).Step;
            return 1 / step.Length * step;
        }

        PlanePoint sum = Direction(station - AtVertex) + Direction(station + AtVertex);
        return sum.Length > 0 ? 1 / sum.Length * sum.Left() : Direction(station).Left();
    }

    /// <summary>Null if the vertices are all at one place.</summary>
    public static Chain? Through(string name, Shot[] vertices)
    {
        int[] moving = Vectors.Where(vertices.Length, i => i == 0 || vertices[i].At != vertices[i - 1].At);
        return moving.Length > 1 ? new(name, Vectors.Take(vertices, moving)) : null;
    }
}
