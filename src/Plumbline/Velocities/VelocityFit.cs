using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>A station after the fit. Each array is east and north.</summary>
internal sealed record FittedStation(
    double[] Rigid,
    double[] Noise,
    double[] LeftOut,
    double[] LeftOutSigma,
    bool IsOutlier
);

/// <summary>The whole fit of a velocity field: estimate the covariance, solve, and leave each station out.</summary>
internal sealed class VelocityFit
{
    private readonly VelocityField field;
    private readonly CollocationOptions options;
    private readonly RunControl control;
    private readonly double typicalSigma;

    /// <param name="stations">With one row each.</param>
    /// <param name="blocks">The blocks.</param>
    /// <param name="isCoupled">Whether east and north are one field.</param>
    /// <param name="options">As for a scalar field; the trend and anisotropy play no part.</param>
    /// <param name="control">For progress and cancellation.</param>
    public VelocityFit(
        Station[] stations,
        Blocks blocks,
        bool isCoupled,
        CollocationOptions options,
        RunControl control
    )
    {
        (field, this.options, this.control, typicalSigma) = (
            new(stations, blocks, isCoupled),
            options,
            control,
            Vectors.Median(stations.SelectMany(s => new[] { s.Se, s.Sn }))
        );
        ISolver SolverFor(CollocationProblem problem) => options.Solver.For(problem, options.Neighbours);
        ISolver solver = SolverFor(field.Problem(1 / typicalSigma, 1 / typicalSigma));
        CollocationProblem problem = solver.Problem;
        bool isRigid =
            options.SignalSigma is null && Vectors.Rms(problem.TrendResiduals()) <= 1e-10 * Vectors.Rms(problem.Values);
        VelocityCovariance covariance =
            isRigid ? Same(new(null, 0, Math.Pow(options.NoiseSigma ?? typicalSigma, 2)), 1)
            : isCoupled || options.ExcludesSignal ? Coupled(solver)
            : Separate(solver);
        Model = new(field, covariance, SolverFor, control);
        if (stations.Length < 15 && !options.ExcludesSignal)
            Warnings.Add(
                $"{stations.Length} stations barely determine a covariance, so the sigmas are rough, and leave out any deformation between the stations that these do not show."
            );
        if (covariance.IsRigid && !options.ExcludesSignal)
            Warnings.Add(
                "No deformation stands out from the noise, so the strain is zero by assumption and has no sigma. A small strain is not ruled out; --covariance matern52 estimates it all the same."
            );
        if (!covariance.IsSmooth)
            Warnings.Add(
                "An exponential covariance has no derivative, so there is no strain rate. Give a smoother family, or use the coupled method."
            );

        LeaveOneOut? left = options.Validate ? LeaveOneOut.ComputeInPairs(Model.Solution, control) : null;
        (double[] rigid, HashSet<int> outliers) = (
            Model.Rigid(Station.Places(field.Sorted), 2),
            left is null || isRigid ? [] : Outliers(left, problem.Sites)
        );
        double[] noise = field
            .Problem(covariance.East.NoiseScale, covariance.North.NoiseScale)
            .Noise.Multiply(Model.Solution.Weights());
        Points = new FittedStation[stations.Length];
        for (int i = 0; i < stations.Length; i++)
        {
            Range pair = (2 * i)..(2 * i + 2);
            double[] none = [double.NaN, double.NaN];
            Points[field.Order[i]] = new(
                rigid[pair],
                noise[pair],
                left?.Residuals[pair] ?? none,
                [.. (left?.Variances[pair] ?? none).Select(v => covariance.Widening * Math.Sqrt(v))],
                outliers.Contains(i)
            );
        }
    }

    public VelocityModel Model { get; }

    /// <summary>In the order given.</summary>
    public FittedStation[] Points { get; }

    public List<Notice> Warnings { get; } = [];

    /// <summary>Of the scale-factor estimators, for east and for north.</summary>
    public List<IReadOnlyList<ScaleFactorTrial>> Searches { get; } = [];

    // A station must fail on its two components together, and not merely because a worse one stands beside it.
    private HashSet<int> Outliers(LeaveOneOut left, Sites sites)
    {
        int n = field.Sorted.Length;
        int[] failing = Vectors.Where(n, i => left.ChiSquaredOfPair(i) > -2 * Math.Log(LeaveOneOut.FalseAlarmRate / n));
        if (failing.Length == 0)
            return [];
        HashSet<int> alone =
        [
            .. left.FindOutliers(options.Given.ScaleIsFree ? ScaleSource.Estimated : ScaleSource.Given, control)
                .Select(row => row / 2),
        ];
        (KdTree tree, int[] near) = (sites.BuildTree(), new int[Math.Min(16, 2 * n)]);
        return
        [
            .. failing.Where(i =>
            {
                tree.Nearest(sites.X[2 * i], sites.Y[2 * i], sites.Z[2 * i], near, new double[near.Length]);
                return alone.Contains(i) || !near.Any(row => left.ChiSquaredOfPair(row / 2) > left.ChiSquaredOfPair(i));
            }),
        ];
    }

    private VelocityCovariance Same(CovarianceModel model, double widening)
    {
        CoupledSignal? signal = model.HasSignal ? (CoupledSignal?)model.Signal : null;
        var both = new ComponentCovariance(
            signal is null ? CovarianceFamily.None : CovarianceFamily.Matern52,
            Math.Sqrt(model.SignalVariance),
            signal?.Length ?? 1,
            Scale(model.NoiseFactor, model.SignalVariance)
        );
        return new(both, both, signal?.CurlFree, widening);
    }

    private double Scale(double noiseVariance, double signalVariance) =>
        Math.Sqrt(Math.Max(noiseVariance, 1e-10 * signalVariance + 1e-24)) / typicalSigma;

    private double Widening(ISolver solver) =>
        options.Given.ScaleIsFree ? Quantiles.Widening(solver.Problem.Redundancy) : 1;

    private VelocityCovariance Coupled(ISolver solver)
    {
        ScoredModel none = RemlObjective.NoiseOnly(
            solver,
            options.NoiseSigma > 0 ? options.Given.Noise : null,
            control
        );
        if (options.ExcludesSignal)
            return Same(none.Model, Widening(solver));

        // The variables are the logarithm of the length over the extent, and the logit of the curl-free share.
        // A signal much longer than 1,500 km predicts no better, and leaves the rotation undetermined.
        SiteSpacing spacing = SiteSpacing.Of(solver.Problem.Sites);
        var lengths = new Interval(
            Math.Log(Math.Min(spacing.Nearest / 4, 1e5) / spacing.Extent),
            Math.Log(Math.Min(2, 1.5e6 / spacing.Extent))
        );
        SignalCandidate candidate = options.Length is { } length
            ? new(
                x => new CoupledSignal(length, 1 / (1 + Math.Exp(-x[0]))),
                [new(-5, 5)],
                [
                    [0],
                ]
            )
            : new(
                x => new CoupledSignal(spacing.Extent * Math.Exp(x[0]), 1 / (1 + Math.Exp(-x[1]))),
                [lengths, new(-5, 5)],
                [Vectors.Spaced(lengths.Low + 1, lengths.High - 1, 5), [0]]
            );
        var search = new RemlSearch(solver, options.Given, control);
        (CovarianceModel best, double deviance) = search
            .Objective(candidate)
            .Resolve(search.Run([candidate])[0].Trial.X);
        bool isOptional = options is { Covariance: null, SignalSigma: null, Length: null, NoiseSigma: not 0 };
        return Same(isOptional && !(none.Deviance - deviance > 6) ? none.Model : best, Widening(solver));
    }

    // As in the paper, each component's covariance comes from what a rotation fitted beforehand leaves of it.
    private VelocityCovariance Separate(ISolver solver)
    {
        CollocationProblem problem = solver.Problem;
        double[] residuals = problem.TrendResiduals();
        ComponentCovariance Of(int component)
        {
            int[] rows = Vectors.Build(field.Sorted.Length, i => 2 * i + component);
            var data = new ScalarData(
                Station.Places(field.Sorted),
                Vectors.Take(residuals, rows),
                [.. field.Sorted.Select(s => component == 0 ? s.Se : s.Sn)]
            );
            ScalarModel model = ScalarFit
                .Run(
                    data,
                    options with
                    {
                        Trend = Trend.None,
                        Anisotropy = Anisotropy.None,
                        Validate = false,
                        RejectOutliers = false,
                        AllowsRegional = false,
                    },
                    control
                )
                .Model;
            Searches.Add(model.Estimate.ScaleFactorSearch);
            CovarianceParameters c = model.Covariance;
            return new(
                c.Family,
                c.SignalSigma,
                c.Length ?? 1,
                Scale(c.NoiseSigma * c.NoiseSigma, c.At(0)) * typicalSigma / model.Field.MedianSigma!.Value
            );
        }
        return new(Of(0), Of(1), null, Widening(solver));
    }
}
