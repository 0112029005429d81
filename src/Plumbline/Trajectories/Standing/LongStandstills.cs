using Plumbline.Numerics;

namespace Plumbline.Trajectories.Standing;

/// <summary>
/// Finds the standstills that are plain to see in a track's angles, before any steady turn is fitted. It slides a window
/// along them that is just long enough for the turn to stand well out from the noise.
/// </summary>
/// <param name="series">The angles.</param>
/// <param name="window">The length of the window, in epochs.</param>
/// <param name="rate">The rate while turning, in radians a second.</param>
internal sealed class LongStandstills(AngleSeries series, int window, double rate)
{
    /// <summary>The window is doubled until the turn over it is so many sigmas of an angle.</summary>
    private const double SigmasInWindow = 11;

    /// <summary>A window stands if it turns by less than this share. Noise does that once in ten million.</summary>
    private const double StandingShare = 1.0 / 3;

    /// <summary>The turn must fill this many windows, or nothing can be told from it.</summary>
    private const int FewestWindows = 4;

    /// <summary>The rate is judged by about so many windows.</summary>
    private const int MostSampled = 5000;

    /// <summary>A window that takes this many times as long as is usual spans a gap, in which whole turns can hide.</summary>
    private const double LongestWindow = 3;

    /// <summary>The turn over a gap must fall short by so many sigmas of an angle. A false find is dropped later.</summary>
    private const double SigmasInGap = 3;

    private double[] Times => series.Times;

    private double[] Angles => series.Angles;

    public static Standstill[] Find(LocalTrack track)
    {
        if (AngleSeries.Of(track) is not { } series)
            return [];

        for (int window = 1; FewestWindows * window < series.Times.Length; window *= 2)
        {
            double rate = RateOver(window, series);
            if (Math.Abs(rate) * window * track.Interval >= SigmasInWindow * series.Noise)
            {
                var search = new LongStandstills(series, window, rate);
                return [.. search.All(LongestWindow * window * track.Interval), .. search.InGaps(track)];
            }
        }
        return [];
    }

    /// <summary>The median rate, weighted by the angle turned, so that even a long standstill has no say.</summary>
    private static double RateOver(int window, AngleSeries series)
    {
        int count = series.Times.Length - window;
        int stride = 1 + count / MostSampled;
        double RateAt(int i) =>
            (series.Angles[i + window] - series.Angles[i]) / (series.Times[i + window] - series.Times[i]);

        double[] rates = [.. Enumerable.Range(0, count / stride).Select(k => RateAt(k * stride)).OrderBy(Math.Abs)];
        double rest = rates.Sum(Math.Abs) / 2;
        foreach (double rate in rates)
        {
            rest -= Math.Abs(rate);
            if (rest <= 0)
                return rate;
        }
        return 0;
    }

    private IEnumerable<Standstill> All(double longest)
    {
        bool Stands(int i)
        {
            double seconds = Times[i + window] - Times[i];
            return seconds < longest
                && Math.Abs(Angles[i + window] - Angles[i]) < StandingShare * Math.Abs(rate) * seconds;
        }

        // Noise breaks a run of standing windows now and then, so runs that are near each other are one.
        int[] standing = Vectors.Where(Times.Length - window, Stands);
        int first = 0;
        for (int k = 0; k < standing.Length; k++)
        {
            if (k + 1 < standing.Length && standing[k + 1] - standing[k] <= 2 * window)
                continue;
            yield return Between(standing[first], standing[k] + window);
            first = k + 1;
        }
    }

    /// <summary>A gap hides a pause if the turn over it falls short. Whole turns cannot be seen.</summary>
    private IEnumerable<Standstill> InGaps(LocalTrack track)
    {
        double period = Math.Tau / Math.Abs(rate);
        double least = SigmasInGap * series.Noise / Math.Abs(rate);
        for (int i = 1; i < Times.Length; i++)
        {
            double gap = Times[i] - Times[i - 1];
            double middle = Times[i] - gap / 2;
            if (gap < least || !track.HasGapAt(middle))
                continue;

            // A turn that seems a little too long is noise, and not a pause of almost a whole period.
            double margin = Math.Min(2 * least, period / 2);
            double lost = (gap - (Angles[i] - Angles[i - 1]) / rate + margin + period) % period - margin;
            if (lost > least && lost < gap + margin)
                yield return new(middle - lost / 2, middle + lost / 2);
        }
    }

    /// <summary>The standstill within some epochs. Its ends are where the turn on either side meets its angle.</summary>
    private Standstill Between(int first, int last)
    {
        double angle = Vectors.Median(Angles[first..(last + 1)]);
        double TimeFrom(int i) => Times[i] + (angle - Angles[i]) / rate;

        int before = first - window;
        int after = last + window;
        return new(
            first == 0 ? double.NegativeInfinity : TimeFrom(Math.Max(0, before)),
            last == Times.Length - 1 ? double.PositiveInfinity : TimeFrom(Math.Min(Times.Length - 1, after))
        );
    }
}
