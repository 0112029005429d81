using Plumbline.Collocation;
using Plumbline.Geodesy;

namespace Plumbline.Trajectories.Fitting;

/// <summary>Decides which warnings the fit of a track deserves.</summary>
internal static class TrajectoryNotices
{
    /// <summary>
    /// A signal whose sigma passes this share of the radius is motion that the circle misses, not error.
    /// </summary>
    private const double LargestSignalShare = 0.25;

    public static Notice FewEpochs(int count)
    {
        string epochs = Wording.Count(count, "epoch");
        return new("few-epochs", $"{epochs} are too few for a collocation, so they are joined by straight lines.");
    }

    public static IEnumerable<Notice> OfFit(TrajectoryModel model, ScannerPose? scanner)
    {
        if (model.HasDoubtfulCircle)
            yield return DoubtfulCircle();
        if (model.Validation is { Outliers.Count: > 0 } validation)
            yield return GrossErrors(validation.Outliers.Count);
        if (scanner is null)
            yield break;

        if (StraysFromCircle(model.Solution.Covariances, scanner.Radius.Value))
            yield return Strays();
        if (model.Restless.Length > 0)
            yield return Restless(model.Restless);
    }

    private static bool StraysFromCircle(Enu<CovarianceModel> covariances, double radius)
    {
        double largestVariance = Math.Pow(LargestSignalShare * radius, 2);
        return covariances.East.SignalVariance > largestVariance || covariances.North.SignalVariance > largestVariance;
    }

    private static Notice DoubtfulCircle() =>
        new(
            "doubtful-circle",
            "The track is not clearly a circle at a steady rate, so its centre and azimuth are doubtful."
        );

    private static Notice GrossErrors(int count)
    {
        string limit = Wording.Fixed(TrackValidation.OutlierLimit, decimals: 0);
        string message =
            $"{Wording.Count(count, "epoch")} off by more than {limit} sigma, and so without weight. "
            + "An error that lasts for many epochs cannot be told from motion, and is not in sigma.";
        return new("gross-epochs", message);
    }

    private static Notice Restless(Standstill[] standstills)
    {
        string times = Wording.List(
            standstills.Select(one => $"{Wording.Fixed(one.Start, 1)} to {Wording.Fixed(one.End, 1)} s")
        );
        string message =
            $"The scanner is taken to stand from {times}, but the antenna moves there, as when it gathers speed or a fix "
            + "settles. The start azimuth may be off by more than its sigma.";
        return new("restless-standstill", message)
        {
            Remedy = "Look at those epochs. If the fix is at fault, allow no standstills.",
        };
    }

    private static Notice Strays() =>
        new("strays-from-circle", "The track strays far from its circle.")
        {
            Remedy = "Cut off any epochs in which the scanner was moved, or turned at another rate.",
        };
}
