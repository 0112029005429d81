using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Collocation.Screening;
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
    private readonly CheckOverlap overlap;

    private SurfaceCheck(
        ScalarData known,
        Predictions predicted,
        double[] residuals,
        bool?[] verdicts,
        CheckOverlap overlap
    )
    {
        Known = known;
        Predicted = predicted;
        Residuals = residuals.Freeze();
        this.verdicts = verdicts;
        this.overlap = overlap;
    }

    /// <summary>The known values.</summary>
    public ScalarData Known { get; }

    /// <summary>The surface at their positions.</summary>
    public Predictions Predicted { get; }

    /// <summary>Known minus predicted; NaN where the surface has no value, and for a point that is no new one.</summary>
    public ImmutableArray<double> Residuals { get; }

    /// <summary>The sigma expected of each residual, with the noise of the known value; NaN without a sigma.</summary>
    public ImmutableArray<double> ResidualSigmas { get; private init; }

    /// <summary>The number of points that have a residual. Only these count.</summary>
    public int Count => Residuals.Count(double.IsFinite);

    /// <summary>The root mean square of the residuals; NaN if there are none.</summary>
    public double Rms => Vectors.Rms(Residuals);

    /// <summary>The mean of the residuals; NaN if there are none.</summary>
    public double Mean => Residuals.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>How many residuals lie within their 95% intervals. A method without sigma counts none.</summary>
    public Coverage Coverage => verdicts.Aggregate(default(Coverage), (sum, verdict) => sum.With(verdict));

    /// <summary>Tells of points that are not scored, by their numbers from 1, and of sigmas that do not hold.</summary>
    public IReadOnlyList<Notice> Notices => NoticesNaming(DataScreening.NumberOf);

    /// <summary>The <see cref="Notices"/>, with the points called by their names.</summary>
    /// <param name="nameOf">The name of the known value at an index.</param>
    public IReadOnlyList<Notice> NoticesNaming(Func<int, string> nameOf)
    {
        ArgumentNullException.ThrowIfNull(nameOf);
        return [.. overlap.Notices(nameOf, "check point"), .. FindNotices(nameOf)];
    }

    /// <summary>Whether a point is a copy of an observation of the fit, so that it can check nothing.</summary>
    public bool IsInFit(int point) => overlap.IsInFit[point];

    /// <summary>Whether a point's residual lies within its 95% interval; null without a value or a sigma.</summary>
    public bool? Covers(int point) => verdicts[point];

    internal static SurfaceCheck Of(Surface surface, ScalarData known, Predictions predicted, CheckOverlap overlap)
    {
        var residuals = new double[known.Count];
        var sigmas = new double[known.Count];
        double[] factors = surface.NoiseFactorsAt(known.Locations);
        var verdicts = new bool?[known.Count];
        for (int i = 0; i < known.Count; i++)
        {
            sigmas[i] = double.Hypot(
                predicted.Sigmas[i],
                Math.Sqrt(factors[i]) * surface.NoiseSigmaOf(known.Sigmas?[i])
            );
            residuals[i] = overlap.IsNew(i) ? known.Values[i] - predicted.Values[i] : double.NaN;
            verdicts[i] = Coverage.Covers(residuals[i], sigmas[i], Rounding * Math.Abs(known.Values[i]));
        }
        return new(known, predicted, residuals, verdicts, overlap) { ResidualSigmas = sigmas.Freeze() };
    }

    /// <summary>The same verdicts, for the values that these are a transformation of.</summary>
    internal SurfaceCheck InValues(ScalarData known, Predictions predicted, Func<int, double> residualSigma)
    {
        double[] residuals = Vectors.Build(known.Count, i =>
            overlap.IsNew(i) ? known.Values[i] - predicted.Values[i] : double.NaN
        );
        return new(known, predicted, residuals, verdicts, overlap)
        {
            ResidualSigmas = Vectors.Build(known.Count, residualSigma).Freeze(),
        };
    }

    private IEnumerable<Notice> FindNotices(Func<int, string> nameOf)
    {
        string[] IdsWhere(Func<int, bool> test) => [.. Vectors.Where(Known.Count, test).Select(nameOf)];

        string[] outside = IdsWhere(i => overlap.IsNew(i) && !double.IsFinite(Residuals[i]));
        if (outside.Length > 0)
        {
            string points = Wording.Count(outside.Length, "check point");
            yield return new("check-outside-model", $"{points} lie outside what the model covers, and do not count.")
            {
                Ids = outside,
            };
        }

        if (Coverage.FallsShort)
        {
            string share = Invariant($"{100 * Coverage.Share:0}%");
            yield return new(
                "low-check-coverage",
                $"Only {share} of the check points lie within their 95% intervals: there, sigma is too small."
            )
            {
                Ids = IdsWhere(i => verdicts[i] == false),
            };
        }
    }
}
