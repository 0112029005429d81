using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>The tests of one polynomial, after its outliers are dropped. The chances are those of a worse result if it is the truth.</summary>
/// <param name="Order">Its order.</param>
/// <param name="Parameters">Its number of terms.</param>
/// <param name="Fit">On values in units of their sigmas.</param>
/// <param name="HasTooManyOutliers">Whether more than a tenth of the points would have to go.</param>
/// <param name="ClusterChance">Of so many outliers next to each other.</param>
internal sealed record OrderTrial(
    int Order,
    int Parameters,
    DowndatedFit Fit,
    bool HasTooManyOutliers,
    double ClusterChance
)
{
    public int Outliers => Fit.IsKept.Length - Fit.KeptCount;

    public int Freedom => Fit.KeptCount - Parameters;

    /// <summary>ŝ over σ.</summary>
    public double SigmaRatio => Math.Sqrt(Fit.SumOfSquares / Freedom);

    public double GlobalChance => Quantiles.ChiSquaredTail(Fit.SumOfSquares, Freedom);

    public bool IsClustered => ClusterChance < 0.002;

    public bool Passes => !HasTooManyOutliers && !IsClustered && GlobalChance >= 0.05;

    /// <summary>The sum of squares with each outlier counted at the limit.</summary>
    public double Cost => Fit.SumOfSquares + Outliers * Stepwise.Limit * Stepwise.Limit;
}

/// <summary>
/// Algorithm 1 of Holst, Eling and Kuhlmann (2013): the polynomial of the lowest order that fits, without its outliers and
/// its insignificant terms. It departs from the paper in three things. A residual is judged by its own sigma, so that a
/// blunder at the rim cannot hide. An order that passes is still raised if the next fits clearly better, as dropping
/// outliers flatters the global test. And sigma keeps the uncertainty of the dropped terms, which is large between the points.
/// </summary>
internal sealed class Stepwise : IPlainSurface
{
    public const double Limit = 2.58;

    private readonly Sites sites;
    private readonly double[] scaled,
        sigmas,
        coefficients;
    private readonly Lazy<(int A, int B)[]> edges;
    private readonly PolynomialBasis basis;
    private readonly ThinQr decorrelation;
    private readonly int[] significant;
    private readonly double offset,
        noiseSigma,
        perStatedSigma;

    /// <param name="data">The observations. Their sigmas, if any, give only their proportions.</param>
    /// <param name="noiseSigma">σ, the median of their sigmas.</param>
    /// <param name="maxOrder">The highest order to try.</param>
    /// <param name="control">For progress and cancellation.</param>
    public Stepwise(ScalarData data, double noiseSigma, int maxOrder, RunControl control)
    {
        if (data.Count < 4)
            throw new PlumblineException(
                $"Too few points: {data.Count} given, and the stepwise polynomial needs at least 4."
            );
        (Axes, offset, this.noiseSigma) = (new(data.Locations), Vectors.Median(data.Values), noiseSigma);
        perStatedSigma = noiseSigma / Vectors.Median((data.Sigmas ?? []).Where(sigma => sigma > 0));
        (sites, sigmas) = (Axes.ToPlane(data.Locations), Vectors.Build(data.Count, i => NoiseOf(data.Sigmas?[i])));
        (scaled, edges) = (
            Vectors.Build(data.Count, i => (data.Values[i] - offset) / sigmas[i]),
            new(() => [.. new Triangulation(sites.X, sites.Y).Edges])
        );

        // The terms are in rising degree, so one factorisation serves every order.
        double[][] all = Weighted(PolynomialBasis.OfOrder(maxOrder, sites).Design(sites)),
            q = ThinQr.Factorise(all).Q;
        bool isFlat = !(LayoutCheck.Slenderness(sites.X, sites.Y) > 2e-5);
        OrderTrial? chosen = null;
        for (int order = 0; order <= maxOrder && TermsOf(order) is var terms && 2 * terms <= data.Count; order++)
        {
            control.Report("Finding the order", order / (maxOrder + 1.0));
            if (
                (order > 0 && isFlat)
                || Enumerable
                    .Range(0, terms)
                    .Any(j => !(Vectors.Dot(q[j], all[j]) > 1e-7 * Math.Sqrt(Vectors.Dot(all[j], all[j]))))
            )
                break;
            Trials.Add(Try(order, q[..terms], control));
            if (
                chosen is not null
                && !(
                    Trials[^1].Passes
                    && Quantiles.ChiSquaredTail(chosen.Cost - Trials[^1].Cost, terms - chosen.Parameters) < 0.001
                )
            )
                break;
            if (Trials[^1].Passes)
                chosen = Trials[^1];
        }
        Fits = chosen is not null;
        chosen ??= Trials.MinBy(trial =>
            Enumerable
                .Range(0, data.Count)
                .Sum(i =>
                    Math.Pow(
                        trial.Fit.Residuals[i] / (trial.Fit.IsKept[i] ? Math.Max(1e-6, 1 - trial.Fit.Impacts[i]) : 1),
                        2
                    )
                )
        )!;

        // Orthogonal polynomials on the kept points are the decorrelated parameters, and each is tested alone.
        basis = PolynomialBasis.OfOrder(chosen.Order, sites);
        int[] kept = Vectors.Where(data.Count, i => chosen.Fit.IsKept[i]);
        decorrelation = ThinQr.FactoriseInPlace([
            .. all[..chosen.Parameters].Select(column => Vectors.Take(column, kept)),
        ]);
        double[] estimates = decorrelation.Project(Vectors.Take(scaled, kept));
        significant = Vectors.Where(estimates.Length, j =>
            j == 0 || Math.Abs(estimates[j]) > Quantiles.Z95 * (Fits ? 1 : Math.Max(1, chosen.SigmaRatio))
        );
        double[][] design = Weighted(Design(sites));
        Final = Try(chosen.Order, ThinQr.Factorise(design).Q, control);
        kept = Vectors.Where(data.Count, i => Final.Fit.IsKept[i]);
        coefficients = TrendFit
            .Solve([.. design.Select(column => Vectors.Take(column, kept))], Vectors.Take(scaled, kept), 0)
            .Coefficients;
    }

    public PrincipalAxes Axes { get; }

    /// <summary>The orders that were tried, with all their terms.</summary>
    public List<OrderTrial> Trials { get; } = [];

    /// <summary>Whether any order passed. If none did, the model is the least bad by leave-one-out.</summary>
    public bool Fits { get; }

    public OrderTrial Final { get; }

    /// <summary>The chance of the kept residuals' skewness and kurtosis, by Jarque and Bera's test for a normal curve cut at the limit.</summary>
    public double NormalChance
    {
        get
        {
            double[] z =
            [
                .. Vectors
                    .Where(scaled.Length, i => Final.Fit.IsKept[i])
                    .Select(i => Math.CopySign(Math.Sqrt(Final.Fit.Squared(i)), Final.Fit.Residuals[i])),
            ];
            double Moment(int k) => z.Average(x => Math.Pow(x, k)) / Math.Pow(z.Average(x => x * x), k / 2.0);
            double kurtosis = Moment(4) - Math.Clamp(Moment(4), 2.65, 3);
            return Quantiles.ChiSquaredTail(z.Length / 6.0 * (Moment(3) * Moment(3) + kurtosis * kurtosis / 4), 2);
        }
    }

    private double Scale => Final.GlobalChance < 0.05 ? Final.SigmaRatio : 1;

    public static int TermsOf(int order) => (order + 1) * (order + 2) / 2;

    /// <summary>The columns of the significant terms, at sites in the plane of <see cref="Axes"/>.</summary>
    public double[][] Design(Sites at) =>
        Decorrelated(at) is var rows ? [.. significant.Select(j => Vectors.Build(at.Count, i => rows[i][j]))] : [];

    public (double[] Values, double[] Sigmas) Predict(Locations targets, RunControl control)
    {
        (double[] values, double[] errors, double scale) = (
            new double[targets.Count],
            new double[targets.Count],
            Scale
        );
        control.ForEach((targets.Count + 1023) / 1024, () => task =>
            {
                foreach (
                    (int i, double[] row) in Decorrelated(
                            Axes.ToPlane(targets.Slice(1024 * task, Math.Min(1024, targets.Count - 1024 * task)))
                        )
                        .Index()
                )
                {
                    (values[1024 * task + i], errors[1024 * task + i]) = (
                        offset + Vectors.Dot(Vectors.Take(row, significant), coefficients),
                        scale * Math.Sqrt(Vectors.Dot(row, row))
                    );
                }
            });
        return (values, errors);
    }

    public double NoiseSigmaOf(double? stated) => Scale * NoiseOf(stated);

    public double[] LeaveOneOut(RunControl control) => Vectors.Build(scaled.Length, i => sigmas[i]
            * Final.Fit.Residuals[i]
            / (
                !Final.Fit.IsKept[i] ? 1
                : 1 - Final.Fit.Impacts[i] is > 1e-6 and var r ? r
                : double.NaN
            ));

    // No weight may exceed a hundred times the usual: the sigma of a datum mark is zero, but its ground is no calmer.
    private double NoiseOf(double? stated) =>
        stated * perStatedSigma is >= 0 and var sigma ? Math.Max(sigma, noiseSigma / 10) : noiseSigma;

    private double[][] Weighted(double[][] design) =>
        [.. design.Select(column => Vectors.Build(column.Length, i => column[i] / sigmas[i]))];

    private double[][] Decorrelated(Sites at)
    {
        double[][] design = basis.Design(at),
            rows = Vectors.Build(at.Count, i => Vectors.Build(design.Length, j => design[j][i]));
        foreach (double[] row in rows)
            decorrelation.SolveTransposed(row);
        return rows;
    }

    private OrderTrial Try(int order, double[][] q, RunControl control)
    {
        int n = scaled.Length,
            most = Math.Max(1, n / 10);
        var fit = DowndatedFit.Solve(q, scaled);
        for (int step = 0; step < 4 * most + 10; step++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            (int worst, double largest, int cleared) = (-1, Limit * Limit, -1);
            for (int i = 0; i < n; i++)
            {
                double squared = fit.Squared(i);
                if (fit.IsKept[i] && squared > largest)
                    (worst, largest) = (i, squared);
                else if (!fit.IsKept[i] && squared < Limit * Limit)
                    cleared = i;
            }

            // A point that went because of a blunder beside it comes back.
            if (cleared >= 0)
                fit.Toggle(cleared);
            else if (worst < 0)
                break;
            else if (n - fit.KeptCount == most)
                return new(order, q.Length, fit, true, ClusterChance(fit));
            else
                fit.Toggle(worst);
        }
        return new(order, q.Length, fit, false, ClusterChance(fit));
    }

    // The join count: Delaunay edges between two outliers of one sign are about Poisson if the outliers lie at random.
    private double ClusterChance(DowndatedFit fit)
    {
        int Side(int i) => fit.IsKept[i] ? 0 : Math.Sign(fit.Residuals[i]);
        (double n, double up, double down) = (
            scaled.Length,
            Vectors.Where(scaled.Length, i => Side(i) > 0).Length,
            Vectors.Where(scaled.Length, i => Side(i) < 0).Length
        );
        int joins = up < 2 && down < 2 ? 0 : edges.Value.Count(edge => Side(edge.A) * Side(edge.B) > 0);
        return joins == 0
            ? 1
            : MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(
                joins,
                edges.Value.Length * (up * (up - 1) + down * (down - 1)) / (n * (n - 1))
            );
    }
}
