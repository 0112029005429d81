using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>What to fit to a track. Whatever is null is found from the data.</summary>
/// <param name="IsCircle">Whether the trend is a circle.</param>
/// <param name="Family">Of the signal.</param>
/// <param name="IsEmpirical">Whether the covariance is the paper's, from the empirical correlation, and not by REML.</param>
/// <param name="Length">The correlation time.</param>
/// <param name="Given">The variances that are held.</param>
/// <param name="Validates">Whether to look for gross errors.</param>
internal sealed record TrackOptions(
    bool? IsCircle = null,
    CovarianceFamily? Family = null,
    bool IsEmpirical = false,
    double? Length = null,
    FixedVariances Given = default,
    bool Validates = true
);

/// <summary>The whole fit of a track: its trend, the covariance of each component, and its gross errors, which lose their weight.</summary>
internal sealed class TrackFit
{
    /// <summary>In sigmas of the leave-one-out residual. A vehicle's real manoeuvres reach well beyond what a normal curve allows.</summary>
    public const double GrossLimit = 8;

    private readonly Track track;
    private readonly TrackOptions options;
    private readonly double[][] noise;

    public TrackFit(Track track, TrackOptions options, RunControl control)
    {
        if (track.Count < 5)
            throw new PlumblineException(
                $"Too few epochs: {track.Count} given, and a collocation needs at least 5. The linear method needs two."
            );
        (this.track, this.options, IsGross, TypicalSigmas) = (
            track,
            options,
            new bool[track.Count],
            track.Sigmas?.Select(Vectors.Median).ToArray()
        );
        noise = Vectors.Build(3, c =>
            Vectors.Build(track.Count, i => Math.Pow(track.Sigmas?[c][i] / TypicalSigmas?[c] ?? 1, 2))
        );
        CircleSearch? circle = options.IsCircle != false && track.Count >= 12 ? CircleSearch.Of(track) : null;
        if (options.IsCircle == true && circle is not { Arm.Magnitude: > 0 })
            throw new PlumblineException("A circle needs at least 12 epochs, on a track that turns.");

        // Some circle passes through any few clusters of epochs that lie far apart in time.
        bool isConvincing = circle is { IsConvincing: true } && track.Count * track.Interval > 0.1 * track.Duration;
        var trend = new TrackTrend(
            (track.Times[0] + track.Times[^1]) / 2,
            circle?.Rate ?? 0,
            circle?.Arm ?? 0,
            options.IsCircle ?? isConvincing,
            Drifts: circle?.Sweep > 1.5 * Math.Tau
        );
        if (trend.IsCircle && !isConvincing)
            Warnings.Add("The track is not clearly a circle at a steady rate, so its centre and azimuth are doubtful.");

        Model = Estimate(trend, control);
        for (int round = 0; options.Validates; round++)
        {
            LeftOut = Model.LeaveOneOut(control);
            int found = round < 6 ? DownWeigh() : 0;
            if (found == 0)
                break;

            // The first rounds find the errors that spoilt the covariance; later ones only those that stood beside them.
            Model =
                round < 2
                    ? Estimate(Model.Trend, control)
                    : new(track, noise, Model.Trend, Model.Covariances, control) { Widening = Model.Widening };
        }
    }

    public TrackModel Model { get; }

    public bool[] IsGross { get; }

    /// <summary>The median of each component's stated sigmas, if it has any.</summary>
    public double[]? TypicalSigmas { get; }

    public (double[] Residuals, double[] Variances)[]? LeftOut { get; }

    public List<Notice> Warnings { get; } = [];

    // A blunder spoils its neighbours' residuals too, so only the worst of each few epochs is taken in one round.
    private int DownWeigh()
    {
        double[] z = Vectors.Build(track.Count, i =>
            IsGross[i] ? 0 : double.MaxNumber(Squared(0, i), double.MaxNumber(Squared(1, i), Squared(2, i)))
        );
        double Squared(int c, int i) =>
            Math.Abs(LeftOut![c].Residuals[i]) < 1e-6
                ? 0
                : LeftOut[c].Residuals[i] * LeftOut[c].Residuals[i] / LeftOut[c].Variances[i];
        int[] gross = Vectors.Where(z.Length, i =>
            z[i] > GrossLimit * GrossLimit
            && !z[Math.Max(0, i - 3)..Math.Min(z.Length, i + 4)].Any(other => other > z[i])
        );
        foreach (int i in gross)
        {
            IsGross[i] = true;
            for (int c = 0; c < 3; c++)
                noise[c][i] +=
                    Math.Pow(LeftOut![c].Residuals[i], 2)
                    / Math.Max(Model.Covariances[c].NoiseFactor, 1e-12 * Model.Covariances[c].SignalVariance + 1e-30);
        }
        return gross.Length;
    }

    private TrackModel Estimate(TrackTrend trend, RunControl control)
    {
        var covariances = new CovarianceModel[3];
        control.ForEach(
            3,
            () => c => covariances[c] = Covariance(trend, c, control.Silent),
            "Estimating the covariance"
        );

        // The trend's sigma rests on the signal's variance, which the track samples about once in each correlation time.
        double[] widening =
        [
            .. covariances.Select(model =>
                options.Given.ScaleIsFree
                    ? Quantiles.Widening(
                        (int)
                            Math.Clamp(
                                model.Signal is StationarySignal s
                                    ? track.Duration / (s.Length * s.Family.HalfDistance() * 3)
                                    : track.Count - 2,
                                3,
                                track.Count - 2
                            )
                    )
                    : 1
            ),
        ];
        if (trend.IsCircle)
            widening[0] = widening[1] = Math.Max(widening[0], widening[1]);
        return new(track, noise, trend, covariances, control) { Widening = widening };
    }

    private CovarianceModel Covariance(TrackTrend trend, int component, RunControl control)
    {
        double[] zeros = new double[track.Count];
        var solver = new StateSpaceSolver(
            new(
                new(track.Times, zeros, zeros),
                track.Values[component],
                trend.Alone(track.Times, component),
                NoiseCovariance.Independent(noise[component])
            )
        );
        double[] residuals = solver.Problem.TrendResiduals();
        if (options.Given.Signal is not > 0 && Vectors.Rms(residuals) < 1e-9)
            return new(null, 0, options.Given.Noise is > 0 and var given ? given : 1e-20);
        if (options.IsEmpirical)
            return new Correlogram(track, residuals, residuals).Fit(options.Given, options.Length);
        ScoredModel none = RemlObjective.NoiseOnly(
            solver,
            options.Given.Noise > 0 ? options.Given.Noise : null,
            control
        );
        if (options.Family == CovarianceFamily.None || options.Given.Signal == 0)
            return none.Model;

        // The variable is the logarithm of the half-correlation time.
        var times = new Interval(Math.Log(track.Interval / 2), Math.Log(2 * track.Duration));
        SignalCandidate Candidate(CovarianceFamily family) =>
            options.Length is { } length ? new(_ => new StationarySignal(family, length, Anisotropy.None), [], [])
            : family.HalfDistance() is var half
                ? new(
                    x => new StationarySignal(family, Math.Exp(x[0]) / half, Anisotropy.None),
                    [times],
                    [Vectors.Spaced(times.Low + 1, times.High - 1, 5)]
                )
            : null!;
        var search = new RemlSearch(solver, options.Given, control);
        CandidateFit fit = search.Run([
            .. (options.Family is { } only ? [only] : Correlation.Families.SkipLast(1)).Select(Candidate),
        ])[0];
        (CovarianceModel best, double deviance) = search.Objective(fit.Candidate).Resolve(fit.Trial.X);
        return options is { Family: null, Length: null, Given.Signal: null } && !(none.Deviance - deviance > 4)
            ? none.Model
            : best;
    }
}
