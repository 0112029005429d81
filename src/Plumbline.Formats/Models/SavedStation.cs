using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>A station as saved: its longitude, latitude, ve, vn, se, sn and correlation, as a bare list.</summary>
internal static class SavedStation
{
    /// <summary>Two turns, in degrees, hold every convention for longitudes.</summary>
    private const double LargestLongitude = 720;

    /// <summary>No velocity or sigma comes near this, in mm/yr, and no sigma near its reciprocal.</summary>
    private const double LargestRate = 1e9;

    public static double[] Of(VelocityStation station) =>
        [
            station.Position.Longitude,
            station.Position.Latitude,
            station.East,
            station.North,
            station.Sigma.East,
            station.Sigma.North,
            station.Correlation,
        ];

    public static VelocityStation Restore(double[]? numbers, InputFile file)
    {
        if (numbers is not [double lon, double lat, double ve, double vn, double se, double sn, double correlation])
            throw SavedModel.Damaged(file, "stations");

        bool isOnEarth = Math.Abs(lon) <= LargestLongitude && Math.Abs(lat) <= 90;
        bool hasVelocity = Math.Abs(ve) + Math.Abs(vn) < LargestRate;
        bool hasCovariance = IsSigma(se) && IsSigma(sn) && Math.Abs(correlation) < 1;
        if (!(isOnEarth && hasVelocity && hasCovariance))
            throw SavedModel.Damaged(file, "stations");

        return new(Id: "", new(lon, lat), ve, vn)
        {
            SigmaEast = se,
            SigmaNorth = sn,
            Correlation = correlation,
        };
    }

    private static bool IsSigma(double value) => value is > 1 / LargestRate and < LargestRate;
}
