using Plumbline.Geodesy;

namespace Plumbline.Trajectories;

/// <summary>An epoch that is a gross error, and has lost its weight.</summary>
public sealed record TrackOutlier
{
    internal TrackOutlier(int epoch, double time, Enu<double> position, Enu<double> residual)
    {
        Epoch = epoch;
        Time = time;
        Position = position;
        Residual = residual;
    }

    /// <summary>Its index in the <see cref="LocalTrack"/>.</summary>
    public int Epoch { get; }

    /// <summary>Its time, in seconds from the first epoch.</summary>
    public double Time { get; }

    /// <summary>Its observed position, in metres.</summary>
    public Enu<double> Position { get; }

    /// <summary>Observed minus the prediction from all other epochs, in metres.</summary>
    public Enu<double> Residual { get; }
}
