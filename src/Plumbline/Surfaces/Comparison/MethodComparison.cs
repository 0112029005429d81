using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Comparison;

/// <summary>
/// Ranks every <see cref="SurfaceMethod"/> on the same points that it has not seen: known values, or else each of
/// several parts of the data in turn.
/// </summary>
public sealed class MethodComparison
{
    /// <summary>
    /// A method that reaches fewer than one point in so many, or fewer than so many in all, is not ranked. It would
    /// leave too few to judge the others by.
    /// </summary>
    private const int LeastReach = 3;

    private MethodComparison(IReadOnlyList<MethodScore> ranking, int heldOut, int count, IReadOnlyList<Notice> notices)
    {
        Ranking = ranking;
        HeldOut = heldOut;
        Count = count;
        Notices = notices;
    }

    /// <summary>The methods, from the least RMS error up. It is empty if no point is reached by all.</summary>
    public IReadOnlyList<MethodScore> Ranking { get; }

    /// <summary>The number of points that the methods were asked for.</summary>
    public int HeldOut { get; }

    /// <summary>The number of those that every ranked method reaches. Only these count.</summary>
    public int Count { get; }

    /// <summary>
    /// Whether those points are known values. Any that are also in the data are left out, and if all are, parts of the
    /// data are held out instead.
    /// </summary>
    public bool UsesKnownValues { get; private init; }

    /// <summary>Tells of the screening, and of the methods that are not ranked.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Fits and tests every method. The steepest slope takes part only if the data are lines.</summary>
    /// <exception cref="PlumblineException">There are no observations, or they are not numbers.</exception>
    /// <exception cref="ArgumentException">An option is outside its range.</exception>
    public static MethodComparison Run(
        ScalarData data,
        ComparisonOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => RunCompleting(data, whole: data, options ?? new(), surface => surface, new(progress, cancellationToken));

    /// <summary>The same for surfaces that are only a part of what the known values measure.</summary>
    internal static MethodComparison RunCompleting(
        ScalarData data,
        ScalarData whole,
        ComparisonOptions options,
        Func<Surface, Surface> complete,
        RunControl control
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        data.ValidateForFit();
        options.Known?.Validate();
        if (options.Known is { } known && known.Locations.IsGeographic != data.Locations.IsGeographic)
            throw new ArgumentException(
                "The known values and the data differ in their kind of position.",
                nameof(options)
            );

        var contest = MethodContest.Prepare(data, whole, options, complete, control);
        bool TakesPart(SurfaceMethod method) => method != SurfaceMethod.SteepestSlope || data.Lines is not null;
        SurfaceMethod[] methods = [.. Enum.GetValues<SurfaceMethod>().Where(TakesPart)];
        var tested = new List<MethodErrors>();
        var notices = new List<Notice>(contest.Notices);
        foreach ((int index, SurfaceMethod method) in methods.Index())
        {
            control.Report("Comparing methods", (double)index / methods.Length);
            try
            {
                MethodErrors errors = contest.Test(method);
                if (ReachesEnough(errors))
                    tested.Add(errors);
                else
                    notices.Add(LeftOutNotice.Of(method, "It gives a value at too few of the points."));
            }
            catch (PlumblineException e)
            {
                notices.Add(LeftOutNotice.Of(method, e.Message));
            }
        }
        return Rank([.. tested], notices.AsReadOnly(), contest.UsesKnownValues);
    }

    private static bool ReachesEnough(MethodErrors errors)
    {
        int all = errors.Residuals.Length;
        int reached = errors.Residuals.Count(double.IsFinite);
        return reached == all || reached >= Math.Max(LeastReach, all / LeastReach);
    }

    private static MethodComparison Rank(MethodErrors[] tested, IReadOnlyList<Notice> notices, bool usesKnown)
    {
        int heldOut = tested.Length == 0 ? 0 : tested[0].Residuals.Length;
        bool IsReachedByAll(int point) => tested.All(errors => double.IsFinite(errors.Residuals[point]));
        int[] shared = Vectors.Where(heldOut, IsReachedByAll);
        if (shared.Length == 0)
            return new([], heldOut, count: 0, notices) { UsesKnownValues = usesKnown };

        MethodScore Score(MethodErrors errors)
        {
            Coverage coverage = shared.Aggregate(default(Coverage), (sum, point) => sum.With(errors.Covered[point]));
            return new(errors.Method, Vectors.Take(errors.Residuals, shared), coverage);
        }
        return new([.. tested.Select(Score).OrderBy(score => score.Rms)], heldOut, shared.Length, notices)
        {
            UsesKnownValues = usesKnown,
        };
    }
}
