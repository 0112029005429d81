using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>
/// The horizontal strain rate at a place, in nanostrain/yr. The x axis points east and the y axis north, extension is
/// positive, and shear is the tensor's: half the engineering shear.
/// </summary>
/// <remarks>
/// The derivatives follow the curved surface, so a rigid rotation has no strain. The sigmas of what is not linear in
/// them are to first order. A rigid field's strain is zero by assumption, and its sigmas are NaN. Where there is no
/// strain rate, the values are NaN too.
/// </remarks>
public readonly record struct StrainRate
{
    /// <summary>
    /// Where the shear is lost in its error, the axes may point anywhere. An azimuth that is uniform over 180° has a
    /// sigma of 180°/√12, which is this.
    /// </summary>
    private const double LargestAzimuthSigma = 52;

    /// <summary>The extension to the east, ∂ve/∂x.</summary>
    public Prediction Exx { get; private init; }

    /// <summary>The extension to the north, ∂vn/∂y.</summary>
    public Prediction Eyy { get; private init; }

    /// <summary>The shear, (∂ve/∂y + ∂vn/∂x) / 2.</summary>
    public Prediction Exy { get; private init; }

    /// <summary>The counter-clockwise rotation about the vertical, (∂vn/∂x − ∂ve/∂y) / 2, in nrad/yr.</summary>
    public Prediction Rotation { get; private init; }

    /// <summary>The larger principal rate, (Exx + Eyy) / 2 + MaxShear.</summary>
    public Prediction E1 { get; private init; }

    /// <summary>The smaller principal rate, (Exx + Eyy) / 2 − MaxShear.</summary>
    public Prediction E2 { get; private init; }

    /// <summary>The direction of <see cref="E1"/>, in degrees clockwise from north, from 0 to 180.</summary>
    public Prediction Azimuth { get; private init; }

    /// <summary>The rate at which area grows, Exx + Eyy.</summary>
    public Prediction Dilatation { get; private init; }

    /// <summary>The largest shear in any direction, √((Exx − Eyy)² / 4 + Exy²).</summary>
    public Prediction MaxShear { get; private init; }

    /// <summary>The size of the tensor, √(Exx² + Eyy² + 2 Exy²).</summary>
    public Prediction SecondInvariant { get; private init; }

    internal static StrainRate Unknown { get; } = default(StrainRate).Map(_ => new(double.NaN, double.NaN));

    /// <summary>Each sigma is given by the quantity's partial derivatives with respect to the tensor.</summary>
    internal static StrainRate From(VelocityGradient g)
    {
        double exx = g.Exx;
        double eyy = g.Eyy;
        double exy = g.Exy;
        double shear = double.Hypot((exx - eyy) / 2, exy);
        double size = Math.Sqrt(exx * exx + eyy * eyy + 2 * exy * exy);

        // The angle on Mohr's circle is twice that from east to the axis of E1, counter-clockwise.
        double mohrAngle = Math.Atan2(exy, (exx - eyy) / 2);
        (double sin, double cos) = Math.SinCos(mohrAngle);
        double azimuth = (270 - double.RadiansToDegrees(mohrAngle) / 2) % 180;
        double azimuthSigma = double.RadiansToDegrees(g.SigmaOf(exx: -sin / 2, eyy: sin / 2, exy: cos) / (2 * shear));

        // At zero the size has no derivative, and one component's sigma stands in.
        double sizeSigma =
            size > 0 ? g.SigmaOf(exx: exx / size, eyy: eyy / size, exy: 2 * exy / size) : g.SigmaOf(exx: 1);

        return new()
        {
            Exx = new(exx, g.SigmaOf(exx: 1)),
            Eyy = new(eyy, g.SigmaOf(eyy: 1)),
            Exy = new(exy, g.SigmaOf(exy: 1)),
            Rotation = new(g.Rotation, g.SigmaOf(rotation: 1)),
            E1 = new((exx + eyy) / 2 + shear, g.SigmaOf(exx: (1 + cos) / 2, eyy: (1 - cos) / 2, exy: sin)),
            E2 = new((exx + eyy) / 2 - shear, g.SigmaOf(exx: (1 - cos) / 2, eyy: (1 + cos) / 2, exy: -sin)),
            Azimuth = new(azimuth, double.MinNumber(LargestAzimuthSigma, azimuthSigma)),
            Dilatation = new(exx + eyy, g.SigmaOf(exx: 1, eyy: 1)),
            MaxShear = new(shear, g.SigmaOf(exx: cos / 2, eyy: -cos / 2, exy: sin)),
            SecondInvariant = new(size, sizeSigma),
        };
    }

    internal StrainRate WithoutSigmas() => Map(quantity => quantity with { Sigma = double.NaN });

    private StrainRate Map(Func<Prediction, Prediction> change) =>
        new()
        {
            Exx = change(Exx),
            Eyy = change(Eyy),
            Exy = change(Exy),
            Rotation = change(Rotation),
            E1 = change(E1),
            E2 = change(E2),
            Azimuth = change(Azimuth),
            Dilatation = change(Dilatation),
            MaxShear = change(MaxShear),
            SecondInvariant = change(SecondInvariant),
        };
}
