using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>A track solved for known covariances, with the circle's rate iterated to its estimate. The components' errors are independent.</summary>
internal sealed class TrackModel
{
    // For each component, its solution and its series in that.
    private readonly (StateSpaceSolution Solution, int Series)[] parts = new (StateSpaceSolution, int)[3];

    /// <param name="track">The epochs.</param>
    /// <param name="noise">Each component's relative noise variances.</param>
    /// <param name="trend">With a first circle, if it is one.</param>
    /// <param name="covariances">Of each component.</param>
    /// <param name="control">For cancellation.</param>
    public TrackModel(
        Track track,
        double[][] noise,
        TrackTrend trend,
        CovarianceModel[] covariances,
        RunControl control
    )
    {
        (Track, Covariances) = (track, covariances);
        double[] zeros = new double[track.Count];
        for (int step = 0; trend.IsCircle; step++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            var problem = new CollocationProblem(
                new(
                    [.. track.Times, .. track.Times],
                    Vectors.Build(2 * track.Count, i => i < track.Count ? 0.0 : 1),
                    []
                ),
                [.. track.Values[0], .. track.Values[1]],
                [
                    .. trend
                        .Circle(track.Times, 0)
                        .Zip(trend.Circle(track.Times, 1), (east, north) => (double[])[.. east, .. north]),
                ],
                NoiseCovariance.Independent([.. noise[0], .. noise[1]])
            );
            StateSpaceSolution both = new StateSpaceSolver(problem).Solve(covariances[..2]);
            (parts[0], parts[1]) = ((both, 0), (both, 1));
            double[] x = both.Trend.Coefficients;
            if (!(both.Trend.Qr.Independence > 1e-9) || step == 40)
                throw new PlumblineException(
                    "No circle fits this track: it does not turn at a steady rate, or by too little. Choose the line as its trend."
                );
            if (
                Math.Abs(x[4]) * track.Duration < 1e-4 * Math.Min(1, Math.Abs(trend.Rate) * track.Duration)
                && (new System.Numerics.Complex(x[2], x[3]) - trend.Arm).Magnitude < 0.01 * trend.Arm.Magnitude
            )
                break;
            trend = trend with
            {
                Rate =
                    trend.Rate
                    + Math.Clamp(
                        x[4],
                        -0.3 * Math.Min(Math.Abs(trend.Rate), 3 / track.Duration),
                        0.3 * Math.Min(Math.Abs(trend.Rate), 3 / track.Duration)
                    ),
                Arm = new(x[2], x[3]),
            };
        }
        Trend = trend;
        for (int c = trend.IsCircle ? 2 : 0; c < 3; c++)
        {
            parts[c] = (
                new StateSpaceSolver(
                    new(
                        new(track.Times, zeros, zeros),
                        track.Values[c],
                        trend.Line(track.Times),
                        NoiseCovariance.Independent(noise[c])
                    )
                ).Solve([covariances[c]]),
                0
            );
        }
    }

    public Track Track { get; }

    public TrackTrend Trend { get; }

    public CovarianceModel[] Covariances { get; }

    /// <summary>The factor on the sigmas of each component's trend and predictions, for not knowing its covariance.</summary>
    public double[] Widening { get; init; } = [1, 1, 1];

    public TrendFit FitOf(int component) => parts[component].Solution.Trend;

    /// <summary>Each component's leave-one-out residuals and their variances.</summary>
    public (double[] Residuals, double[] Variances)[] LeaveOneOut(RunControl control)
    {
        Dictionary<StateSpaceSolution, LeaveOneOut> all = parts
            .Select(part => part.Solution)
            .Distinct()
            .ToDictionary(solution => solution, solution => Collocation.LeaveOneOut.Compute(solution, control));
        return
        [
            .. parts.Select(part =>
                (part.Series * Track.Count)..((part.Series + 1) * Track.Count) is var rows
                    ? (all[part.Solution].Residuals[rows], all[part.Solution].Variances[rows])
                    : default
            ),
        ];
    }

    public double[] TrendAt(double[] times, int component, bool ofRates = false)
    {
        var values = new double[times.Length];
        foreach (
            (double[] column, double coefficient) in Design(times, component, ofRates)
                .Zip(FitOf(component).Coefficients)
        )
            Vectors.AddScaled(values, coefficient, column);
        return values;
    }

    /// <summary>At any times. On a circle the signal is the receiver's error and no motion, so the velocity is the trend's alone.</summary>
    public Motion Predict(double[] times, RunControl control)
    {
        int[] order = Vectors.Build(times.Length, i => i);
        double[] sorted = [.. times];
        if (!times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second))
            Array.Sort(sorted, order);
        var motion = new Motion(
            Motion.Unknown(times.Length),
            Motion.Unknown(times.Length),
            Motion.Unknown(times.Length)
        );
        control.ForEach(
            3,
            () =>
                c =>
                {
                    (double[] values, double[] variances, double[] rates) = parts[c]
                        .Solution.Follow(parts[c].Series, sorted, Design(sorted, c, false));
                    double[] steady = TrendAt(sorted, c, ofRates: true);
                    for (int i = 0; i < order.Length; i++)
                        (motion.Values[c][order[i]], motion.Sigmas[c][order[i]], motion.Rates[c][order[i]]) = (
                            values[i],
                            Math.Sqrt(variances[i]),
                            steady[i] + (Trend.IsCircle ? 0 : rates[i])
                        );
                },
            "Predicting"
        );
        return motion;
    }

    /// <summary>A function of one component's trend parameters with this gradient: its sigma.</summary>
    public double SigmaOf(int component, params double[] gradient)
    {
        double[] g = [.. gradient, .. new double[FitOf(component).Coefficients.Length - gradient.Length]];
        FitOf(component).Qr.SolveTransposed(g);
        return Widening[component] * Math.Sqrt(Vectors.Dot(g, g));
    }

    private double[][] Design(double[] times, int component, bool ofRates) =>
        Trend.IsCircle && component < 2 ? Trend.Circle(times, component, ofRates) : Trend.Line(times, ofRates);
}
