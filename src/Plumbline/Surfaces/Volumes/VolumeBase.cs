using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Surfaces.Volumes;

/// <summary>What a volume is measured against. It is immutable.</summary>
public sealed record VolumeBase
{
    private VolumeBase() { }

    /// <summary>
    /// Plane triangles between the heights of the ground along each boundary, as under a stockpile. Their errors are those
    /// of the ground. What the ground does under the pile is not known, and sigma leaves it out.
    /// </summary>
    public static VolumeBase Rim { get; } = new();

    /// <summary>
    /// The sigma of an error in height that all points of the survey share against this base, such as that of a benchmark
    /// or a rod. No fit can find it, and over a large area it outweighs all other errors. It cancels against the
    /// <see cref="Rim"/>.
    /// </summary>
    public double DatumSigma { get; init; }

    /// <summary>Null for the rim.</summary>
    internal Func<Locations, RunControl, Predictions>? Heights { get; private init; }

    /// <summary>The surface whose errors count, if there is one.</summary>
    internal Surface? Measured { get; private init; }

    /// <summary>The positions that the base rests on, if it is a surface.</summary>
    internal Locations? Sites { get; private init; }

    /// <summary>A level plane, in the unit of the heights.</summary>
    public static VolumeBase Level(double height) =>
        double.IsFinite(height)
            ? new() { Heights = (at, _) => Exact(Vectors.Build(at.Count, _ => height)) }
            : throw new ArgumentOutOfRangeException(nameof(height), "The level must be a number.");

    /// <summary>Another survey, whose errors are independent of those of the first.</summary>
    public static VolumeBase Survey(Surface surface)
    {
        ArgumentNullException.ThrowIfNull(surface);
        return new()
        {
            Heights = surface.Evaluate,
            Measured = surface,
            Sites = surface.Sites,
        };
    }

    /// <summary>Triangles that have no error, such as those of a design, in the coordinates of the survey.</summary>
    public static VolumeBase Design(TriangleMesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        mesh.Vertices.ValidateForFit();
        LocalPlane plane = LocalPlane.Of(mesh.Vertices);
        Triangulation triangles = Triangulation.From(plane.X, plane.Y, mesh.Triangles);
        Predictions HeightsAt(Locations at, RunControl control) =>
            Exact(plane.Predict(at, (x, y) => triangles.Interpolate(plane.Values, x, y), control).Values.Unwrap());
        return new() { Heights = HeightsAt, Sites = mesh.Vertices.Locations };
    }

    /// <summary>A grid that has no error, in the coordinates of the survey.</summary>
    public static VolumeBase Design(Grid grid)
    {
        ArgumentNullException.ThrowIfNull(grid);
        return new()
        {
            Heights = (at, _) => Exact(Vectors.Build(at.Count, i => grid.InterpolateKnown(at.East[i], at.North[i]))),
        };
    }

    private static Predictions Exact(double[] heights) => new(heights, new double[heights.Length]);
}
