using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The polynomial of the lowest order that fits, without its outliers and its insignificant terms: Algorithm 1 of
/// Holst, Eling and Kuhlmann (2013).
/// </summary>
/// <remarks>
/// It departs from the paper in four things. Outliers are taken as systematic, where the paper asks an expert, if they
/// pass a tenth of the points or cluster. A residual is judged by its own sigma, so that a blunder at the rim cannot
/// hide. An order that passes is still raised if the next fits clearly better, and its residuals are tested for a
/// shape that it misses. And sigma allows for the dropped terms and those of the next orders.
/// </remarks>
public sealed class Stepwise : PlainSurface
{
    /// <summary>With fewer, a constant could not lose an outlier and still be tested.</summary>
    private const int FewestPoints = 4;

    /// <summary>Enough targets to outweigh the cost of handing out a task, and few enough for the cache.</summary>
    private const int TargetsInTask = 1024;

    private readonly StepwiseProblem problem;
    private readonly SignificantTerms terms;
    private readonly double[] coefficients;

    private Stepwise(
        ScalarData data,
        StepwiseProblem problem,
        SignificantTerms terms,
        double[] coefficients,
        OrderTrial final
    )
        : base(data)
    {
        this.problem = problem;
        this.terms = terms;
        this.coefficients = coefficients;
        Final = final;
    }

    /// <summary>The precision that it was tested against, in the unit of the values.</summary>
    public double NoiseSigma => Noise.Sigma;

    /// <summary>The orders that were tried, each with all its terms.</summary>
    public IReadOnlyList<OrderTrial> Trials { get; private init; } = [];

    /// <summary>
    /// Whether an order passed, and its residuals show no shape that it misses. If not, its sigmas do not hold.
    /// </summary>
    public bool Fits => AnyOrderPasses && !Shape.MissesShape;

    /// <summary>Whether any order passed the paper's tests. If none did, the polynomial is the least bad.</summary>
    public bool AnyOrderPasses => Trials.Any(trial => trial.Passes);

    /// <summary>
    /// The polynomial itself: the significant terms of the chosen order, fitted again from all points.
    /// </summary>
    public OrderTrial Final { get; }

    /// <summary>The paper's five requirements, and whether it meets them.</summary>
    public IReadOnlyList<StepwiseRequirement> Requirements => StepwiseRequirement.Of(Final);

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => [.. base.Notices, .. StepwiseNotices.Of(this, Noise)];

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator =>
        new() { Method = SurfaceMethod.Stepwise, StepwiseOptions = Options with { NoiseSigma = NoiseSigma } };

    /// <summary>
    /// The polynomial in powers of east and north, with the covariance of all terms of its order. A significant term
    /// is orthonormal on the points, and so has a part in several powers.
    /// </summary>
    public TrendCoefficients Coefficients
    {
        get
        {
            StatedTerms stated = terms.OwnBasis.Stated(Axes.Angle);
            double[][] rows = terms.Orthonormal(stated.Columns);
            double[] values = Array.ConvertAll(rows, ValueOf);
            values[0] += problem.Offset;
            return new(stated.Names, values, Array.ConvertAll(rows, row => Vectors.Scaled(row, Scale)), Axes.Frame);
        }
    }

    internal PrincipalAxes Axes => problem.Axes;

    internal ShapeTest Shape { get; private init; } = null!;

    private NoiseLevel Noise { get; init; }

    /// <summary>Those that it was fitted with, and the widening that was found.</summary>
    private StepwiseOptions Options { get; init; } = null!;

    private OmittedTerms Omitted { get; init; } = null!;

    /// <summary>The factor on the noise in every sigma.</summary>
    private double Scale { get; init; }

    /// <summary>Finds the order, the outliers and the significant terms.</summary>
    /// <exception cref="PlumblineException">The observations are fewer than four, or not numbers.</exception>
    /// <exception cref="ArgumentException">An option is outside its range.</exception>
    public static Stepwise Fit(
        ScalarData data,
        StepwiseOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        var control = new RunControl(progress, cancellationToken);
        data = BeginFit(data, control);
        NoiseLevel noise = NoiseLevel.Of(data, options.NoiseSigma, control);
        RequireEnough(data.Count);

        StepwiseProblem problem = StepwiseProblem.Of(data, noise.Sigma);
        OrderSearch search = OrderSearch.Run(problem, options.MaxOrder, control);
        SignificantTerms terms = SignificantTerms.Find(problem, search.Chosen, options.HigherOrders);
        double[][] design = problem.Weighted(terms.Design(problem.Sites));
        OrderTrial final = problem.Try(search.Chosen.Order, ThinQr.Factorise(design).Q, control);

        // Where the global test rejects the noise, the one that the residuals show serves.
        double ratio = final.PassesGlobalTest ? 1 : final.SigmaRatio;
        bool isFromData = noise.IsEstimated || !final.PassesGlobalTest;
        double widening = options.Widening ?? (isFromData ? Quantiles.Widening(final.Freedom) : 1);
        return new(data, problem, terms, Estimate(design, problem.Scaled, final.Fit.IsKept), final)
        {
            Trials = search.Trials,
            Noise = noise,
            Shape = search.Shape,
            Options = options with { Widening = widening },
            Omitted =
                options.HigherOrders > 0 ? OmittedTerms.Of(terms, problem.Sites, ratio) : OmittedTerms.None(terms),
            Scale = ratio * widening,
        };
    }

    /// <summary>Whether an observation was dropped, and so has no part in the polynomial.</summary>
    public bool IsOutlier(int observation) => !Final.Fit.IsKept[observation];

    /// <summary>The columns of the significant terms, at sites in the plane of <see cref="Axes"/>.</summary>
    internal double[][] Design(Sites at) => terms.Design(at);

    internal override Predictions Evaluate(Locations targets, RunControl control)
    {
        var values = new double[targets.Count];
        var sigmas = new double[targets.Count];
        void Fill(int task)
        {
            int first = task * TargetsInTask;
            Locations some = targets.Slice(first, Math.Min(TargetsInTask, targets.Count - first));
            foreach ((int i, double[] row) in terms.AllAt(Axes.ToPlane(some)).Index())
            {
                values[first + i] = problem.Offset + ValueOf(row);
                sigmas[first + i] = Omitted.SigmaAt(row, Scale);
            }
        }

        control.ForEach((targets.Count + TargetsInTask - 1) / TargetsInTask, () => Fill);
        return new(values, sigmas);
    }

    internal override double NoiseSigmaOf(double? stated) => Scale * problem.NoiseSigmaOf(stated);

    /// <summary>A residual over its redundancy. A dropped point has been left out already.</summary>
    private protected override CrossValidation LeaveEachOut(RunControl control)
    {
        DowndatedFit fit = Final.Fit;
        double Residual(int i)
        {
            double redundancy = fit.IsKept[i] ? 1 - fit.Impacts[i] : 1;
            bool isChecked = redundancy > OrderSearch.LeastRedundancy;
            return isChecked ? problem.Sigmas[i] * fit.Residuals[i] / redundancy : double.NaN;
        }

        double[] residuals = Vectors.Build(problem.Count, Residual);
        return new(residuals, ofKept: [.. residuals.Where((_, i) => fit.IsKept[i])]);
    }

    /// <summary>The polynomial less its offset, from all the orthonormal terms at a place.</summary>
    private double ValueOf(double[] row) => Vectors.Dot(Vectors.Take(row, terms.Indices), coefficients);

    private static void RequireEnough(int count)
    {
        if (count >= FewestPoints)
            return;
        string message = Invariant(
            $"Too few points: {count} given, and the stepwise polynomial needs at least {FewestPoints}."
        );
        throw new PlumblineException(new Notice("too-few-points", message));
    }

    private static double[] Estimate(double[][] design, double[] values, bool[] isKept)
    {
        int[] kept = Vectors.Where(values.Length, i => isKept[i]);
        double[][] keptDesign = [.. design.Select(column => Vectors.Take(column, kept))];
        return TrendFit.Solve(keptDesign, Vectors.Take(values, kept), logDeterminant: 0).Coefficients;
    }
}
