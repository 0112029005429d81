using Plumbline.Geodesy;

namespace Plumbline.Trajectories;

/// <summary>Each epoch of a track against its prediction from all the others.</summary>
public sealed class TrackValidation
{
    private readonly bool[] isOutlier;

    internal TrackValidation(bool[] isOutlier, IReadOnlyList<TrackOutlier> outliers, Enu<double> rms)
    {
        this.isOutlier = isOutlier;
        Outliers = outliers;
        Rms = rms;
    }

    /// <summary>
    /// The sigmas by which an epoch must be off to lose its weight. It is high, since a vehicle's real manoeuvres reach
    /// well beyond what a normal curve allows.
    /// </summary>
    public static double OutlierLimit => 8;

    /// <summary>The gross errors, in the order of their times.</summary>
    public IReadOnlyList<TrackOutlier> Outliers { get; }

    /// <summary>The root mean square of the other epochs' residuals, in metres.</summary>
    public Enu<double> Rms { get; }

    /// <summary>Whether the epoch with this index in the <see cref="LocalTrack"/> is a gross error.</summary>
    public bool IsOutlier(int epoch) => isOutlier[epoch];
}
