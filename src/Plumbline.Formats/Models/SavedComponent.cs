using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="ComponentCovariance"/> as saved.</summary>
/// <param name="Family">The family of the signal.</param>
/// <param name="SignalSigma">Its sigma, in mm/yr.</param>
/// <param name="Length">Its length in metres. The format always has one, which is 1 without a signal.</param>
/// <param name="NoiseScale">The factor on the stations' sigmas.</param>
internal sealed record SavedComponent(SavedFamily Family, double SignalSigma, double Length, double NoiseScale)
{
    public static SavedComponent Of(ComponentCovariance covariance)
    {
        SavedFamily family = SavedModel.WordFor<SavedFamily>(covariance.Family);
        return new(family, covariance.SignalSigma, covariance.Length ?? 1, covariance.NoiseScale);
    }

    public ComponentCovariance Restore(InputFile file) =>
        new()
        {
            Family = SavedModel.MemberFor<CovarianceFamily>(Family, file, "covariance"),
            SignalSigma = SignalSigma,
            Length = SignalSigma == 0 ? null : Length,
            NoiseScale = NoiseScale,
        };
}
