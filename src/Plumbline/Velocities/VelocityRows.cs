using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>
/// Places as rows of a collocation: the east and north velocity of each, and for a target also their covariant
/// derivatives ∂ve/∂e, ∂ve/∂n, ∂vn/∂e and ∂vn/∂n in nanostrain/yr. The constants name the columns of their sites.
/// </summary>
internal static class VelocityRows
{
    /// <summary>After x, y and z.</summary>
    public const int Block = 3;

    /// <summary>The weights of the first and second field: two vectors for the potentials' gradients, or two numbers for the components.</summary>
    public const int First = 4,
        Second = 7;

    /// <summary>Only for targets: the direction of a derivative, and what is differentiated, like the two above.</summary>
    public const int Along = 10,
        FirstDerived = 13,
        SecondDerived = 16;

    public const int DataWidth = 10,
        TargetWidth = 19,
        PerTarget = 6;

    // From mas/yr x m to mm/yr, and from mm/yr per m to nanostrain/yr.
    private const double Rate = Math.PI / 180 / 3600,
        Nano = 1e6;

    /// <param name="at">The places.</param>
    /// <param name="blocks">The rotation that each has, counted from 0.</param>
    /// <param name="rotations">The number of those.</param>
    /// <param name="frame">The frame of the sites.</param>
    /// <param name="isCoupled">Which of the two signals the sites are for.</param>
    /// <param name="perPlace">2, or <see cref="PerTarget"/>.</param>
    public static (Sites Sites, double[][] Design) Of(
        Locations at,
        int[] blocks,
        int rotations,
        LocalFrame frame,
        bool isCoupled,
        int perPlace
    )
    {
        int n = at.Count * perPlace;
        double[][] columns = Vectors.Build(perPlace == 2 ? DataWidth : TargetWidth, _ => new double[n]),
            design = Vectors.Build(3 * rotations, _ => new double[n]);
        for (int i = 0; i < at.Count; i++)
        {
            (Vector3D east, Vector3D north, Vector3D up) = Grs80.Axes(at.East[i], at.North[i]);
            (Vector3D x, Vector3D local, (double bendEast, double bendNorth)) = (
                Grs80.ToCartesian(at.East[i], at.North[i]),
                frame.ToLocal(at.East[i], at.North[i]),
                Grs80.Curvatures(at.North[i])
            );
            for (int k = 0, row = i * perPlace; k < perPlace; k++, row++)
            {
                void Put(double[][] into, int column, Vector3D v) =>
                    (into[column][row], into[column + 1][row], into[column + 2][row]) = v;
                (bool ofEast, bool alongEast) = (k is 0 or 2 or 3, k % 2 == 0);
                (Vector3D a, Vector3D e) = (ofEast ? east : north, Nano * (alongEast ? east : north));
                Put(columns, 0, local);
                columns[Block][row] = blocks[i];

                // v = Ω × X, so a·v = Ω·(X × a), and along e it changes by Ω·(e × a).
                Put(design, 3 * blocks[i], Rate * (k < 2 ? x : e).Cross(a));
                if (k >= 2)
                    Put(columns, Along, frame.Rotate(e));
                if (isCoupled)
                {
                    // Carried along the surface, a tangent tips down by the curvature.
                    Vector3D b = up.Cross(a),
                        tip = (alongEast ? -bendEast : -bendNorth) * frame.Rotate(up);
                    Put(columns, k < 2 ? First : FirstDerived, frame.Rotate(a));
                    Put(columns, k < 2 ? Second : SecondDerived, frame.Rotate(b));
                    if (k < 2)
                        continue;
                    Put(columns, First, a.Dot(e) * tip);
                    Put(columns, Second, b.Dot(e) * tip);
                }
                else
                {
                    // Going east, the east and north axes turn by tan φ over the radius.
                    columns[
                        k < 2 ? (ofEast ? First : Second)
                        : ofEast ? FirstDerived
                        : SecondDerived
                    ][row] = 1;
                    if (k >= 2 && alongEast)
                        columns[ofEast ? Second : First][row] =
                            (ofEast ? -Nano : Nano) * bendEast * up.Z / Math.Max(1e-9, north.Z);
                }
            }
        }
        return (new(columns), design);
    }
}
