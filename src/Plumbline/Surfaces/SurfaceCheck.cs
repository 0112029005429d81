using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Surfaces;

/// <summary>
/// A surface against known values that took no part in its fit. A residual is expected to have the standard deviation
/// √(sigma² + noise²), of the surface and of the known value together.
/// </summary>
public sealed class SurfaceCheck
{
    /// <summary>
    /// The share of a value that rounding may cost. It lets data that lie exactly on their trend pass.
    /// </summary>
    private const double Rounding = 1e-12;

    private readonly bool?[] verdicts;

    private SurfaceCheck(ScalarData known, Predictions predicted, double[] residuals, bool?[] verdicts)
    {
        Known = known;
        Predicted = predicted;
        Residuals = residuals.Freeze();
        this.verdicts = verdicts;
    }

    /// <summary>The known values.</summary>
    public ScalarData Known { get; }

    /// <summary>The surface at their positions.</summary>
    public Predictions Predicted { get; }

    /// <summary>Known minus predicted; NaN where the surface has no value.</summary>
    public ImmutableArray<double> Residuals { get; }

    /// <summary>The number of points at which the surface has a value. Only these count.</summary>
    public int Count => Residuals.Count(double.IsFinite);

    /// <summary>The root mean square of the residuals; NaN if there are none.</summary>
    public double Rms => Vectors.Rms(Residuals);

    /// <summary>The mean of the residuals; NaN if there are none.</summary>
    public double Mean => Residuals.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>How many residuals lie within their 95% intervals. A method without sigma counts none.</summary>
    public Coverage Coverage => verdicts.Aggregate(default(Coverage), (sum, verdict) => sum.With(verdict));

    /// <summary>Tells of points without a value, and of sigmas that do not hold.</summary>
    public IReadOnlyList<Notice> Notices => [.. FindNotices()];

    /// <summary>Whether a point's residual lies within its 95% interval; null without a value or a sigma.</summary>
    public bool? Covers(int point) => verdicts[point];

    internal static SurfaceCheck Of(Surface surface, ScalarData known, Predictions predicted)
    {
        var residuals = new double[known.Count];
        var verdicts = new bool?[known.Count];
        for (int i = 0; i < known.Count; i++)
        {
            double sigma = double.Hypot(predicted.Sigmas[i], surface.NoiseSigmaOf(known.Sigmas?[i]));
            residuals[i] = known.Values[i] - predicted.Values[i];
            verdicts[i] = Coverage.Covers(residuals[i], sigma, Rounding * Math.Abs(known.Values[i]));
        }
        return new(known, predicted, residuals, verdicts);
    }

    private IEnumerable<Notice> FindNotices()
    {
        if (Count < Known.Count)
        {
            string points = Wording.Count(Known.Count - Count, "check point");
            yield return new("check-outside-model", $"{points} lie outside what the model covers, and do not count.");
        }

        if (Coverage.FallsShort)
        {
            string share = Invariant($"{100 * Coverage.Share:0}%");
            yield return new(
                "low-check-coverage",
                $"Only {share} of the check points lie within their 95% intervals: there, sigma is too small."
            );
        }
    }
}
