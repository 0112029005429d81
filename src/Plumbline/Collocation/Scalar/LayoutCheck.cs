using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>Whether the points are enough, and spread enough, for what is asked of them.</summary>
internal static class LayoutCheck
{
    /// <summary>
    /// Points with a <see cref="Slenderness"/> below this count as lying on one line. It is 2 cm in a kilometre, which
    /// the rounding of coordinates can give to points that truly do.
    /// </summary>
    public const double Collinear = 2e-5;

    /// <summary>Below this, the tilt across the line is a hundred times less certain than that along it.</summary>
    public const double NearlyCollinear = 0.01;

    /// <summary>Over more degrees of longitude than this, a parallel curves enough to determine a tilt.</summary>
    private const double WidestStraightParallel = 90;

    /// <exception cref="PlumblineException">
    /// There are too few points, or they are of the wrong kind for the trend.
    /// </exception>
    public static void RequireCount(ScalarData data, CollocationOptions options)
    {
        if (options.NamedTrend == Trend.Datum && !data.Locations.IsGeographic)
            throw new PlumblineException(new Notice("bad-data", "The datum trend needs longitudes and latitudes."));

        int parameters = TrendBasis.ParameterCount(options);
        int needed = Math.Max(1, GivesAccuracy(options) ? parameters : parameters + 1);
        if (data.Count < needed)
            throw TooFew(data.Count, needed, parameters, options);
    }

    /// <summary>Makes sure that the points determine the trend.</summary>
    /// <returns>A warning if they only just do, and otherwise null.</returns>
    /// <exception cref="PlumblineException">They do not.</exception>
    public static Notice? RequireSpread(ScalarField field)
    {
        bool hasTilt = field.Trend > Trend.Constant;
        Notice? warning = hasTilt ? RequireWidth(field) : null;
        if (field.Problem.Design.Length > (field.Trend == Trend.None ? 0 : 1) && !field.Problem.DeterminesTrend)
            throw DependentColumns(field);
        return warning;
    }

    /// <summary>
    /// The points' spread across their main axis over that along it: the root of the ratio of the eigenvalues of their
    /// scatter matrix. It is NaN if they all coincide.
    /// </summary>
    public static double Slenderness(double[] x, double[] y)
    {
        if (x.Min() == x.Max() && y.Min() == y.Max())
            return double.NaN;

        double[] dx = Centred(x);
        double[] dy = Centred(y);
        double xx = Vectors.Dot(dx, dx);
        double yy = Vectors.Dot(dy, dy);
        double xy = Vectors.Dot(dx, dy);
        double mean = (xx + yy) / 2;
        double radius = double.Hypot((xx - yy) / 2, xy);
        return Math.Sqrt(Math.Max(0, mean - radius) / (mean + radius));
    }

    /// <summary>
    /// Whether a sigma can be had with no point to spare. That takes a given noise, and either a whole signal or none:
    /// the other half of a signal would have to come from the data.
    /// </summary>
    private static bool GivesAccuracy(CollocationOptions options)
    {
        bool hasSigma = options.SignalSigma is not null;
        bool hasLength = options.Length is not null;
        bool hasHalfASignal = !options.ExcludesSignal && hasSigma != hasLength;
        return options.NoiseSigma is { } noise && !hasHalfASignal && (noise > 0 || hasLength);
    }

    private static Notice? RequireWidth(ScalarField field)
    {
        double slenderness = SlendernessOf(field);
        string trend = Name(field.Trend, field.Basis.Terms);
        if (double.IsNaN(slenderness))
        {
            string message = $"All points are at one position, so {trend} is not determined.";
            throw Undetermined(message, "Choose a constant trend.");
        }
        if (slenderness < Collinear)
        {
            string message =
                "The points are collinear: they lie on one straight line, "
                + $"so the tilt of {trend} across it is not determined.";
            throw Undetermined(message, "Add a point off the line, or choose a constant trend.");
        }
        return slenderness < NearlyCollinear ? ScalarNotices.NearlyCollinear() : null;
    }

    private static double SlendernessOf(ScalarField field)
    {
        Sites sites = field.Problem.Sites;
        double ofAll = SlendernessOf(sites, field.Sorted.Locations);
        if (!(ofAll < NearlyCollinear))
            return ofAll;

        // Seen together with a remote point, any site is a speck on a line. The screening names that point.
        int[] rest = [.. Enumerable.Range(0, sites.Count).Except(RemotePoints.Find(sites).Indices)];
        return Math.Max(ofAll, SlendernessOf(sites.Take(rest), field.Sorted.Locations.Take(rest)));
    }

    private static double SlendernessOf(Sites sites, Locations at)
    {
        double inFrame = Slenderness(sites.X, sites.Y);
        if (!at.IsGeographic || at.Bounds().Width >= WidestStraightParallel)
            return inFrame;

        // A line that is straight in longitude and latitude bends in the local frame, by too little to carry a tilt.
        double cosLatitude = Math.Cos(double.DegreesToRadians(at.North.Average()));
        double[] east = Vectors.Build(at.Count, i => cosLatitude * Longitudes.Unwrap(at.East[i], at.East[0]));
        return Math.Min(inFrame, Slenderness(east, at.North.Unwrap()));
    }

    private static double[] Centred(double[] values)
    {
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static PlumblineException TooFew(int count, int needed, int parameters, CollocationOptions options)
    {
        bool needsSpare = parameters > 0 && needed > parameters;
        string reason = needsSpare ? $": {parameters} for the trend and one to measure the accuracy" : "";
        string message =
            $"Too few points: {count} given, and {Name(options.NamedTrend, options.Terms)} needs at least {needed}{reason}.";
        string remedy = parameters > 1 ? "Add points or choose a simpler trend." : "Add points.";
        return new(new Notice("too-few-points", message) { Remedy = remedy });
    }

    private static PlumblineException DependentColumns(ScalarField field)
    {
        string trend = Name(field.Trend, field.Basis.Terms);
        if (field.Basis.Covariates.Count == 0)
        {
            string message =
                $"The layout of the points does not determine {trend}: they lie on too few positions, lines or curves.";
            return Undetermined(message, "Add points or choose a simpler trend.");
        }

        string covariates = Wording.List(field.Basis.Covariates.Select(covariate => Wording.Quote(covariate.Name)));
        return Undetermined(
            $"The points do not determine {trend} together with {covariates}: one term follows from the others.",
            "Leave out a covariate, or choose a simpler trend."
        );
    }

    private static PlumblineException Undetermined(string message, string remedy) =>
        new(new Notice("undetermined", message) { Remedy = remedy });

    private static string Name(Trend trend, IReadOnlyList<PolynomialTerm>? terms) =>
        terms is null ? Name(trend) : "a trend of these terms";

    private static string Name(Trend trend) =>
        trend == Trend.None ? "a fit without trend" : $"a {trend.ToString().ToLowerInvariant()} trend";
}
