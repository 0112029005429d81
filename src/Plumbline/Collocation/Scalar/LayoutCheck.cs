using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>Whether the points are enough, and spread enough, for what is asked of them.</summary>
internal static class LayoutCheck
{
    public static void RequireCount(ScalarData data, CollocationOptions options)
    {
        if (options.Trend == Trend.Datum && !data.Locations.IsGeographic)
            throw new PlumblineException("The datum trend needs longitudes and latitudes.");
        int parameters = TrendBasis.ParameterCount(options.Trend);
        bool allGiven =
            options.NoiseSigma is not null
            && (options.ExcludesSignal || options.SignalSigma is null == options.Length is null);
        int needed = Math.Max(
            1,
            parameters + (allGiven && (options.NoiseSigma > 0 || options.Length is not null) ? 0 : 1)
        );
        if (data.Count >= needed)
            return;
        string reason =
            parameters > 0 && needed > parameters
                ? $": {parameters} for the trend and one to measure the accuracy"
                : "";
        string remedy = options.Trend > Trend.Constant ? "Add points or choose a simpler trend." : "Add points.";
        throw new PlumblineException(
            $"Too few points: {data.Count} given, and {Name(options.Trend)} needs at least {needed}{reason}. {remedy}"
        );
    }

    public static void RequireSpread(ScalarField field, List<Notice> warnings)
    {
        if (field.Trend <= Trend.Constant)
            return;
        Locations at = field.Sorted.Locations;
        double slenderness = Slenderness(field.Problem.Sites.X, field.Problem.Sites.Y);
        if (at.IsGeographic && at.Bounds().Width < 90)
        {
            // A line that is straight in longitude and latitude bends in the local frame, by too little to carry a tilt.
            double scale = Math.Cos(double.DegreesToRadians(at.North.Average()));
            slenderness = Math.Min(
                slenderness,
                Slenderness([.. at.East.Select(lon => scale * Longitudes.Unwrap(lon, at.East[0]))], at.North.Unwrap())
            );
        }

        if (double.IsNaN(slenderness))
            throw new PlumblineException(
                $"All points are at one position, so {Name(field.Trend)} is not determined. Choose a constant trend."
            );
        if (slenderness < 2e-5)
        {
            throw new PlumblineException(
                $"The points are collinear: they lie on one straight line, so the tilt of {Name(field.Trend)} across it is not determined. Add a point off the line, or choose a constant trend."
            );
        }
        if (!field.Problem.DeterminesTrend)
        {
            throw new PlumblineException(
                $"The layout of the points does not determine {Name(field.Trend)}: they lie on too few positions, lines or curves. Add points or choose a simpler trend."
            );
        }
        if (slenderness < 0.01)
            warnings.Add(
                "The points lie almost on one line, so the tilt across it is weak and sigma grows quickly away from it. A constant trend may serve better."
            );
    }

    private static string Name(Trend trend) =>
        trend == Trend.None ? "a fit without trend" : $"a {trend.ToString().ToLowerInvariant()} trend";

    /// <summary>The points' spread across their main axis over that along it.</summary>
    public static double Slenderness(double[] x, double[] y)
    {
        (double meanX, double meanY) = (x.Average(), y.Average());
        double[] dx = [.. x.Select(v => v - meanX)],
            dy = [.. y.Select(v => v - meanY)];
        double xx = Vectors.Dot(dx, dx),
            yy = Vectors.Dot(dy, dy),
            xy = Vectors.Dot(dx, dy);
        if (x.Min() == x.Max() && y.Min() == y.Max())
            return double.NaN;
        double mean = (xx + yy) / 2,
            radius = double.Hypot((xx - yy) / 2, xy);
        return Math.Sqrt(Math.Max(0, mean - radius) / (mean + radius));
    }
}
