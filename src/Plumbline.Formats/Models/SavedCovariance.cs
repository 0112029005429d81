using Plumbline.Collocation;

namespace Plumbline.Formats.Models;

/// <summary>One of the covariances that the data leave plausible, as saved.</summary>
internal sealed record SavedAlternative(double Weight, SavedCovariance Covariance);

/// <summary>
/// <see cref="CovarianceParameters"/> as saved: white noise, at most one signal of any family, and beside that at most
/// a regional Matérn 3/2 signal with the same anisotropy.
/// </summary>
internal sealed record SavedCovariance(
    SavedFamily Family,
    double SignalSigma,
    double? Length,
    double NoiseSigma,
    double AnisotropyRatio,
    double AnisotropyAzimuth,
    double RegionalSigma = 0,
    double? RegionalLength = null
)
{
    private const string Part = "covariance";

    public static SavedCovariance Of(CovarianceParameters covariance)
    {
        bool hasKeys =
            covariance.Signal is ZeroCovariance or StationaryCovariance || covariance.RegionalLength is not null;
        if (!hasKeys)
            throw SavedModel.CannotHold("its signal, which is neither one family nor one with a regional part");

        return new(
            SavedModel.WordFor<SavedFamily>(covariance.Family),
            covariance.SignalSigma,
            covariance.Length,
            covariance.NoiseSigma,
            covariance.Anisotropy.Ratio,
            covariance.Anisotropy.Azimuth,
            covariance.RegionalSigma,
            covariance.RegionalLength
        );
    }

    public CovarianceParameters Restore(InputFile file)
    {
        var family = SavedModel.MemberFor<CovarianceFamily>(Family, file, Part);
        bool localIsWhole = Length is not null || (family == CovarianceFamily.None && SignalSigma == 0);
        bool regionalIsWhole = RegionalLength is null ? RegionalSigma == 0 : RegionalSigma > 0 && Length is not null;
        if (!localIsWhole || !regionalIsWhole)
            throw SavedModel.Damaged(file, Part);

        // The library knows the range of each parameter.
        try
        {
            SignalCovariance local = Term(family, SignalSigma, Length);
            SignalCovariance regional = Term(CovarianceFamily.Matern32, RegionalSigma, RegionalLength);
            return CovarianceParameters.Create(SignalCovariance.Sum(local, regional), NoiseSigma);
        }
        catch (ArgumentException)
        {
            throw SavedModel.Damaged(file, Part);
        }
    }

    private SignalCovariance Term(CovarianceFamily family, double sigma, double? length) =>
        length is null
            ? SignalCovariance.None
            : StationaryCovariance.Create(family, sigma, length.Value, new(AnisotropyRatio, AnisotropyAzimuth));
}
