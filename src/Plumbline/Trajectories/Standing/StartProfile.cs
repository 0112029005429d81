using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;
using Plumbline.Trajectories.Fitting;

namespace Plumbline.Trajectories.Standing;

/// <summary>
/// The likelihood of each time at which the turn may have begun, with the start azimuth that goes with it. A delay that
/// moves the antenna by a few millimetres cannot be proved, yet it shifts that azimuth by several of its sigmas. So the
/// azimuth is averaged over all the delays that the data allow, and its sigma includes their spread.
/// </summary>
/// <param name="Prompt">The trial of a turn that began with the first epoch.</param>
/// <param name="Late">The trials of later starts, at even steps.</param>
/// <param name="Step">That step, in seconds.</param>
internal sealed record StartProfile(StartProfile.Trial Prompt, StartProfile.Trial[] Late, double Step)
{
    /// <summary>The trials of one pass.</summary>
    private const int Trials = 14;

    /// <summary>The first pass reaches as far as the antenna moves by so many sigmas of an epoch.</summary>
    private const double SigmasSearched = 8;

    /// <summary>A trial whose deviance is this far above the least has no weight to speak of.</summary>
    private const double HopelessDeviance = 16;

    /// <summary>The range is narrowed until half its trials have weight, which takes fewer passes than these.</summary>
    private const int MostPasses = 4;

    /// <summary>Before the data are seen, this share of scanners is taken to start with the first epoch.</summary>
    private const double PromptShare = 0.5;

    /// <summary>
    /// The same for the sigma. It is lower, since the interval must hold for the user whose scanner always starts late.
    /// </summary>
    private const double PromptShareForSigma = 0.1;

    /// <summary>In seconds. Delays are about as likely in one decade as in the next, from the first to the second.</summary>
    private const double ShortDelay = 0.5;

    /// <inheritdoc cref="ShortDelay"/>
    private const double LongDelay = 30;

    /// <summary>The delay that fits best.</summary>
    public Trial Best => Late.MinBy(trial => trial.Deviance)!;

    public static StartProfile Of(TurnTrials trials)
    {
        TurnSchedule fitted = trials.Circle.Schedule;
        double first = trials.Times[0];
        Trial Try(double delay)
        {
            CircleDesign circle = trials.Circle with { Schedule = fitted.StartingAt(first + delay).WithStartHeld() };
            TrendFit fit = trials.Solve(circle.Schedule).Trend;
            return new(delay, fit.Likelihood.Quadratic, circle.StartAzimuth(fit));
        }

        double centre = (fitted.LateStart ?? first) - first;

        // Some of the turn must remain, however large the errors are.
        double reach = Math.Min(SigmasSearched * trials.SecondsOfOneSigma, (fitted.FirstStop - first - centre) / 2);
        (double low, double high) = (Math.Max(0, centre - reach), centre + reach);
        for (int pass = 1; ; pass++)
        {
            double step = (high - low) / Trials;
            Trial[] late = Vectors.Build(Trials, k => Try(low + (k + 0.5) * step));
            double least = late.Min(trial => trial.Deviance);
            Trial[] likely = Array.FindAll(late, trial => !(trial.Deviance > least + HopelessDeviance));
            if (2 * likely.Length >= Trials || pass == MostPasses)
                return new(Try(delay: 0), late, step);
            (low, high) = (Math.Max(0, likely[0].Delay - step), likely[^1].Delay + step);
        }
    }

    /// <summary>The mean azimuth in radians, and the root mean square of its error.</summary>
    /// <param name="widening">The factor on the sigma of each trial, for the degrees of freedom of the covariance.</param>
    public Prediction Azimuth(double widening)
    {
        Trial[] all = [Prompt, .. Late];
        double reference = Best.Azimuth.Value;
        double[] offsets = Array.ConvertAll(all, trial =>
            Math.IEEERemainder(trial.Azimuth.Value - reference, Math.Tau)
        );
        double mean = Vectors.Dot(Weights(PromptShare), offsets);
        double[] squares = Vectors.Build(all.Length, k =>
            Math.Pow(offsets[k] - mean, 2) + Math.Pow(widening * all[k].Azimuth.Sigma, 2)
        );
        return new(reference + mean, Math.Sqrt(Vectors.Dot(Weights(PromptShareForSigma), squares)));
    }

    /// <summary>The probability of the prompt start, and then of each late one.</summary>
    private double[] Weights(double promptShare)
    {
        double least = Math.Min(Prompt.Deviance, Best.Deviance);
        double Likelihood(Trial trial) => Math.Exp((least - trial.Deviance) / 2);
        double Prior(Trial trial) =>
            (1 - promptShare) * Step / (trial.Delay + ShortDelay) / Math.Log(1 + LongDelay / ShortDelay);

        double[] weights =
        [
            promptShare * Likelihood(Prompt),
            .. Late.Select(trial => Prior(trial) * Likelihood(trial)),
        ];
        return Vectors.Scaled(weights, 1 / weights.Sum());
    }

    /// <summary>One time at which the turn may have begun.</summary>
    /// <param name="Delay">In seconds after the first epoch.</param>
    /// <param name="Deviance">−2 ln of its likelihood, up to a constant.</param>
    /// <param name="Azimuth">The start azimuth if that is so, in radians.</param>
    internal sealed record Trial(double Delay, double Deviance, Prediction Azimuth);
}
