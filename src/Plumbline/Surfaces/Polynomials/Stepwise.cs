using Plumbline.Collocation;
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
/// hide. An order that passes is still raised if the next fits clearly better. And sigma keeps the uncertainty of the
/// dropped terms, which is large between the points.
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
    /// Whether any order passed. If none did, the polynomial is the least bad, and its sigmas do not hold.
    /// </summary>
    public bool Fits => Trials.Any(trial => trial.Passes);

    /// <summary>
    /// The polynomial itself: the significant terms of the chosen order, fitted again from all points.
    /// </summary>
    public OrderTrial Final { get; }

    /// <summary>The paper's five requirements, and whether it meets them.</summary>
    public IReadOnlyList<StepwiseRequirement> Requirements => StepwiseRequirement.Of(Final);

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => [.. StepwiseNotices.Of(this, Noise)];

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator =>
        new()
        {
            Method = SurfaceMethod.Stepwise,
            StepwiseOptions = new() { NoiseSigma = NoiseSigma, MaxOrder = MaxOrder },
        };

    internal PrincipalAxes Axes => problem.Axes;

    private NoiseLevel Noise { get; init; }

    private int MaxOrder { get; init; }

    /// <summary>
    /// The factor on every sigma: where the global test rejects the stated noise, the one found serves.
    /// </summary>
    private double Scale => Final.PassesGlobalTest ? 1 : Final.SigmaRatio;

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
        BeginFit(data, control);
        NoiseLevel noise = NoiseLevel.Of(data, options.NoiseSigma, control);
        RequireEnough(data.Count);

        StepwiseProblem problem = StepwiseProblem.Of(data, noise.Sigma);
        OrderSearch search = OrderSearch.Run(problem, options.MaxOrder, control);
        SignificantTerms terms = SignificantTerms.Find(problem, search);
        double[][] design = problem.Weighted(terms.Design(problem.Sites));
        OrderTrial final = problem.Try(search.Chosen.Order, ThinQr.Factorise(design).Q, control);
        return new(data, problem, terms, Coefficients(design, problem.Scaled, final.Fit.IsKept), final)
        {
            Trials = search.Trials,
            Noise = noise,
            MaxOrder = options.MaxOrder,
        };
    }

    /// <summary>Whether an observation was dropped, and so has no part in the polynomial.</summary>
    public bool IsOutlier(int observation) => !Final.Fit.IsKept[observation];

    /// <summary>The columns of the significant terms, at sites in the plane of <see cref="Axes"/>.</summary>
    internal double[][] Design(Sites at) => terms.Design(at);

    /// <summary>The terms are orthonormal, so a value's variance is the sum of their squares.</summary>
    internal override Predictions Evaluate(Locations targets, RunControl control)
    {
        var values = new double[targets.Count];
        var sigmas = new double[targets.Count];
        double scale = Scale;
        void Fill(int task)
        {
            int first = task * TargetsInTask;
            Locations some = targets.Slice(first, Math.Min(TargetsInTask, targets.Count - first));
            foreach ((int i, double[] row) in terms.AllAt(Axes.ToPlane(some)).Index())
            {
                values[first + i] = problem.Offset + Vectors.Dot(Vectors.Take(row, terms.Indices), coefficients);
                sigmas[first + i] = scale * Math.Sqrt(Vectors.Dot(row, row));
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

    private static void RequireEnough(int count)
    {
        if (count >= FewestPoints)
            return;
        string message = Invariant(
            $"Too few points: {count} given, and the stepwise polynomial needs at least {FewestPoints}."
        );
        throw new PlumblineException(new Notice("too-few-points", message));
    }

    private static double[] Coefficients(double[][] design, double[] values, bool[] isKept)
    {
        int[] kept = Vectors.Where(values.Length, i => isKept[i]);
        double[][] keptDesign = [.. design.Select(column => Vectors.Take(column, kept))];
        return TrendFit.Solve(keptDesign, Vectors.Take(values, kept), logDeterminant: 0).Coefficients;
    }
}
