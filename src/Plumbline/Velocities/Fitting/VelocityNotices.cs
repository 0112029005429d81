using Plumbline.Collocation;
using static System.FormattableString;

namespace Plumbline.Velocities.Fitting;

/// <summary>The words of all that a velocity field warns of or refuses. Their callers decide when.</summary>
internal static class VelocityNotices
{
    /// <summary>Each outlier comes with its residual, so more would make the message hard to read.</summary>
    private const int OutliersListed = 5;

    public static Notice BadStation(string id, string fault) =>
        new("bad-value", $"Station {Wording.Quote(id)} has {fault}.") { Ids = [id] };

    public static Notice BadCorner(string block) =>
        new("bad-value", $"Block {Wording.Quote(block)} has a corner that is not a usable number.");

    public static Notice MissingSigmas(IReadOnlyList<string> ids) =>
        new("bad-value", $"Some stations have sigmas, and these lack one: {Wording.List(ids)}.")
        {
            Remedy = "Give both horizontal sigmas for all stations or for none.",
            Ids = ids,
        };

    public static Notice TooFewStations(int count) =>
        new(
            "too-few-points",
            Invariant($"Too few stations: {count} given, and a rotation needs at least two at different places.")
        );

    public static Notice NoBlockDetermined() =>
        new("too-few-points", "No block has two stations at different places, which a rotation needs.");

    public static Notice TooFewToCompare() =>
        new("too-few-points", "A comparison needs ten stations, or a file of check points.");

    public static Notice ZeroSigmas(int count, IReadOnlyList<string> ids) =>
        new("zero-station-sigmas", $"{Wording.Count(count, "sigma")} of zero taken as the smallest of the others.")
        {
            Ids = ids,
        };

    public static Notice LoneStations(IReadOnlyList<(string Id, string Block)> lone)
    {
        string list = Wording.List(lone.Select(station => $"{station.Id} in {station.Block}"));
        return new("lone-stations", $"Alone in their blocks, which therefore get no rotation and no values: {list}.")
        {
            Ids = [.. lone.Select(station => station.Id)],
        };
    }

    public static Notice Rejected(IReadOnlyList<FittedStation> outliers)
    {
        IReadOnlyList<string> ids = IdsOf(outliers);
        string stations = Wording.Count(ids.Count, "outlying station");
        return new("outliers-dropped", $"{stations} dropped from the fit: {Wording.List(ids)}.") { Ids = ids };
    }

    public static Notice Outliers(IReadOnlyList<FittedStation> outliers)
    {
        string stations = Wording.Count(outliers.Count, "outlying station");
        string list = Wording.List(outliers.Select(WithResidual), OutliersListed);
        return new("outliers-kept", $"{stations} flagged and kept: {list}.")
        {
            Remedy = "Beside a creeping fault or a plate boundary they may be right: use blocks. Else reject outliers.",
            Ids = IdsOf(outliers),
        };
    }

    public static Notice LoneBlunders(IReadOnlyList<FittedStation> blunders)
    {
        string stations = Wording.Count(blunders.Count, "outlying station");
        string list = Wording.List(blunders.Select(WithResidual), OutliersListed);
        return new("lone-blunders", $"{stations} that no neighbour bears out, and so without weight: {list}.")
        {
            Ids = IdsOf(blunders),
        };
    }

    public static Notice FewStations(int count) =>
        new(
            "few-stations",
            Invariant($"{count} stations barely determine a covariance, so the sigmas are rough, ")
                + "and leave out any deformation between the stations that these do not show."
        );

    public static Notice SigmasLackFloor(NoiseFloor floor)
    {
        string message =
            "The stations with the smallest sigmas carry the rotation, but scatter more than those say: all have about "
            + $"{Wording.Number(floor.Sigma, digits: 2)} mm/yr of further noise. The sigmas of the results are widened "
            + $"{Wording.Number(floor.Widening, digits: 2)} times for that.";
        return new("noise-floor", message) { Remedy = "Adding it to each sigma, in squares, gives a better rotation." };
    }

    public static Notice NotRigid() =>
        new(
            "not-rigid",
            "Neighbouring stations depart from the rotation in the same way, so the ground deforms, and the sigmas do not hold."
        )
        {
            Remedy = "Leave the covariance to the data, or use blocks.",
        };

    public static Notice NoDeformation() =>
        new(
            "no-deformation",
            "No deformation stands out from the noise, so the strain is zero by assumption and has no sigma."
        )
        {
            Remedy = "A small strain is not ruled out; a given covariance family estimates it all the same.",
        };

    public static Notice NoStrain() =>
        new("no-strain-rate", "An exponential covariance has no derivative, so there is no strain rate.")
        {
            Remedy = "Give a smoother family, or use the coupled method.",
        };

    public static Notice LowLeaveOneOutCoverage(Coverage coverage) =>
        new(
            "low-leave-one-out-coverage",
            $"Only {Percent(coverage)} of the leave-one-out residuals lie within their 95% intervals: "
                + "this covariance makes sigma too small."
        );

    public static Notice TooFewVertical(IReadOnlyList<VelocityStation> known)
    {
        string stations = Wording.Count(known.Count, "station");
        string needed = Invariant($"a field needs {VerticalFit.FewestStations}");
        return new("no-vertical-field", $"Only {stations} with a vertical velocity, and {needed}, so there is none.")
        {
            Ids = [.. known.Select(station => station.Id)],
        };
    }

    public static Notice OfVertical(Notice notice) =>
        notice with
        {
            Message = $"Vertical velocities: {notice.Message}",
        };

    public static Notice CheckWithoutRotation(IReadOnlyList<string> ids)
    {
        string stations = Wording.Count(ids.Count, "check station");
        return new("check-outside-model", $"{stations} in blocks without a rotation do not count.") { Ids = ids };
    }

    public static Notice LowCheckCoverage(Coverage coverage) =>
        new(
            "low-check-coverage",
            $"Only {Percent(coverage)} of the check values lie within their 95% intervals: there, sigma is too small."
        );

    private static IReadOnlyList<string> IdsOf(IEnumerable<FittedStation> points) =>
        [.. points.Select(point => point.Station.Id)];

    private static string WithResidual(FittedStation point)
    {
        double size = point.LeaveOneOutResidual.Magnitude;
        string residual = Wording.Number(double.IsNaN(size) ? point.Noise.Magnitude : size, digits: 2);
        return $"{Wording.Shorten(point.Station.Id)} (off by {residual} mm/yr)";
    }

    private static string Percent(Coverage coverage) => Invariant($"{100 * coverage.Share:0}%");
}
