using Plumbline.Geodesy;

namespace Plumbline.Trajectories;

/// <summary>
/// The 4 x 4 matrix that takes a levelled scanner's points into a track's frame: a turn about the vertical, and a
/// shift. It multiplies the column (x, y, z, 1), as in CloudCompare and PDAL. It is immutable.
/// </summary>
public sealed class ScannerMatrix
{
    private readonly double sin;
    private readonly double cos;

    /// <param name="turn">From east to the scanner's x axis, in radians anticlockwise.</param>
    /// <param name="origin">The scanner's origin.</param>
    /// <param name="notices">The warnings.</param>
    internal ScannerMatrix(double turn, Enu<double> origin, IReadOnlyList<Notice> notices)
    {
        (sin, cos) = Math.SinCos(turn);
        Origin = origin;
        Notices = notices;
    }

    /// <summary>The origin of the scanner's frame in the track's, in metres.</summary>
    public Enu<double> Origin { get; }

    /// <summary>The four rows.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows =>
        [
            [cos, -sin, 0, Origin.East],
            [sin, cos, 0, Origin.North],
            [0, 0, 1, Origin.Up],
            [0, 0, 0, 1],
        ];

    /// <summary>A warning if the antenna's offset does not agree with the radius of its circle.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>A point of the scan in the track's frame. All coordinates are in metres.</summary>
    public Enu<double> Apply(double x, double y, double z) =>
        new(cos * x - sin * y + Origin.East, sin * x + cos * y + Origin.North, z + Origin.Up);
}
