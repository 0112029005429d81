using Plumbline.Geodesy;

namespace Plumbline.Trajectories;

/// <summary>
/// Where a levelled scanner stood and how it turned, from the circle of its antenna. Each sigma allows for the
/// correlated errors, and for their covariance having been estimated. It is immutable.
/// </summary>
public sealed class ScannerPose
{
    /// <summary>
    /// An offset disagrees with the radius if it is off by these sigmas, and this share of itself besides.
    /// </summary>
    private const double RadiusSigmas = 4;

    /// <inheritdoc cref="RadiusSigmas"/>
    private const double OffsetShare = 0.01;

    internal ScannerPose() { }

    /// <summary>
    /// The centre of the antenna's circle at the middle of the track, in metres in the track's frame.
    /// </summary>
    public Enu<Prediction> Centre { get; internal init; }

    /// <summary>The radius, in metres.</summary>
    public Prediction Radius { get; internal init; }

    /// <summary>In degrees a second, clockwise positive.</summary>
    public Prediction AngularRate { get; internal init; }

    /// <summary>From the centre to the antenna at the first epoch, in degrees clockwise from north. It allows for a
    /// start that was too little late to be proved.</summary>
    public Prediction StartAzimuth { get; internal init; }

    /// <summary>The times in which the scanner stood still, before, within or after its turn.</summary>
    public IReadOnlyList<Standstill> Standstills { get; internal init; } = [];

    /// <summary>
    /// The sigma of the receiver's error that lasts from epoch to epoch, in metres. The circle tells it from motion.
    /// </summary>
    public Enu<double> CorrelatedSigmas { get; internal init; }

    /// <summary>The number of turns from the first epoch to the last.</summary>
    public double Turns { get; internal init; }

    /// <summary>
    /// The seconds that one turn takes, as the last step of the iteration assumed them. Over the whole track that
    /// differs from <see cref="AngularRate"/> by less than 0.006°.
    /// </summary>
    public double Period { get; internal init; }

    /// <summary>
    /// The metres that the centre moved over the track; null up to one and a half turns, where it is held.
    /// </summary>
    public double? Drift { get; internal init; }

    /// <summary>The matrix that takes the scanner's points into the track's frame.</summary>
    /// <param name="antenna">The antenna in the scanner's frame at the first epoch.</param>
    /// <exception cref="ArgumentException">The antenna is on the scanner's axis, or at no finite place.</exception>
    public ScannerMatrix Matrix(AntennaOffset antenna)
    {
        if (!(antenna.Arm > 0 && double.IsFinite(antenna.Arm + antenna.Z)))
            throw new ArgumentException("The antenna needs a finite offset, away from the axis.", nameof(antenna));

        // Both angles count anticlockwise: the antenna's from east in the world, and from x in the scanner.
        double inWorld = double.DegreesToRadians(90 - StartAzimuth.Value);
        double inScanner = Math.Atan2(antenna.Y, antenna.X);
        var origin = new Enu<double>(Centre.East.Value, Centre.North.Value, Centre.Up.Value - antenna.Z);
        return new(inWorld - inScanner, origin, WarningsOf(antenna));
    }

    private IReadOnlyList<Notice> WarningsOf(AntennaOffset antenna)
    {
        double tolerance = RadiusSigmas * Radius.Sigma + OffsetShare * antenna.Arm;
        if (Math.Abs(antenna.Arm - Radius.Value) <= tolerance)
            return [];

        string message = FormattableString.Invariant(
            $"The offset puts the antenna {antenna.Arm:0.000} m from the axis, and the track {Radius.Value:0.000} m."
        );
        return [new("offset-not-radius", message) { Remedy = "Check the offset." }];
    }
}
