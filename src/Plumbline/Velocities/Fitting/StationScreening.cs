namespace Plumbline.Velocities.Fitting;

/// <summary>Refuses stations with impossible values, and mends those that would have an infinite weight.</summary>
internal static class StationScreening
{
    /// <summary>A sigma up to this, in mm/yr, is a zero: a station held fixed, or a sigma rounded away.</summary>
    private const double ZeroSigma = 1e-6;

    /// <summary>A correlation of ±1 would make a station's covariance singular.</summary>
    private const double LargestCorrelation = 0.999;

    /// <summary>No velocity or sigma comes near this, in mm/yr. Below it their squares are ordinary numbers.</summary>
    private const double LargestRate = 1e12;

    /// <summary>Two turns, in degrees, hold every convention for longitudes.</summary>
    private const double LargestLongitude = 720;

    public static VelocityStation[] Apply(VelocityStation[] given, List<Notice> notices)
    {
        VelocityStation[] stations = [.. given.Select(Named)];
        foreach (VelocityStation station in stations)
            RequirePossibleValues(station);
        RequireSigmasForAllOrNone(stations);
        TellOfZeroSigmas(stations, notices);

        var smallest = new HorizontalVelocity(
            SmallestPositive(stations.Select(station => station.Sigma.East)),
            SmallestPositive(stations.Select(station => station.Sigma.North))
        );
        bool statesSigmaUp = stations.Any(station => station.SigmaUp is not null);
        return [.. stations.Select(station => Mended(station, smallest, statesSigmaUp))];
    }

    private static VelocityStation Named(VelocityStation station, int index) =>
        string.IsNullOrEmpty(station.Id) ? station with { Id = FormattableString.Invariant($"{index + 1}") } : station;

    private static void RequirePossibleValues(VelocityStation station)
    {
        if (FaultOf(station) is { } fault)
            throw new PlumblineException(VelocityNotices.BadStation(station.Id, fault));
    }

    private static string? FaultOf(VelocityStation station)
    {
        if (!(Math.Abs(station.Position.Longitude) <= LargestLongitude && Math.Abs(station.Position.Latitude) <= 90))
            return "an impossible longitude or latitude";
        if (!(IsRate(station.East) && IsRate(station.North) && IsRate(station.Up ?? 0)))
            return "a velocity that is not a usable number";
        if (!(IsSigma(station.SigmaEast) && IsSigma(station.SigmaNorth) && IsSigma(station.SigmaUp)))
            return "a sigma that is negative or not a usable number";
        if (!(Math.Abs(station.Correlation) <= 1))
            return "a correlation that does not lie between -1 and 1";
        return null;
    }

    private static bool IsRate(double value) => Math.Abs(value) < LargestRate;

    private static bool IsSigma(double? value) => value is null or (>= 0 and < LargestRate);

    private static void RequireSigmasForAllOrNone(VelocityStation[] stations)
    {
        if (stations.All(station => station is { SigmaEast: null, SigmaNorth: null }))
            return;
        VelocityStation[] lacking = Array.FindAll(stations, s => s.SigmaEast is null || s.SigmaNorth is null);
        if (lacking.Length > 0)
            throw new PlumblineException(VelocityNotices.MissingSigmas([.. lacking.Select(station => station.Id)]));
    }

    private static void TellOfZeroSigmas(VelocityStation[] stations, List<Notice> notices)
    {
        VelocityStation[] held = Array.FindAll(stations, s => s.SigmaEast <= ZeroSigma || s.SigmaNorth <= ZeroSigma);
        if (held.Length == 0)
            return;

        int zeros = held.Count(s => s.SigmaEast <= ZeroSigma) + held.Count(s => s.SigmaNorth <= ZeroSigma);
        notices.Add(VelocityNotices.ZeroSigmas(zeros, [.. held.Select(station => station.Id)]));
    }

    private static double SmallestPositive(IEnumerable<double> sigmas) =>
        sigmas.Where(sigma => sigma > ZeroSigma).DefaultIfEmpty(VelocityStation.DefaultSigma).Min();

    private static VelocityStation Mended(VelocityStation station, HorizontalVelocity smallest, bool statesSigmaUp)
    {
        bool upCanBeWeighted = !statesSigmaUp || station.SigmaUp > ZeroSigma;
        return station with
        {
            SigmaEast = station.SigmaEast <= ZeroSigma ? smallest.East : station.SigmaEast,
            SigmaNorth = station.SigmaNorth <= ZeroSigma ? smallest.North : station.SigmaNorth,
            Correlation = Math.Clamp(station.Correlation, -LargestCorrelation, LargestCorrelation),
            Up = upCanBeWeighted ? station.Up : null,
            SigmaUp = upCanBeWeighted ? station.SigmaUp : null,
        };
    }
}
