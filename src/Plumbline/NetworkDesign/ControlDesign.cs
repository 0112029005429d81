using Plumbline.NetworkDesign.Planning;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>
/// The plan of <see cref="NetworkDesigner.ChooseControl"/>. It keeps the points of the best layout that was found,
/// drops the others, and adds none.
/// </summary>
public sealed class ControlDesign : NetworkPlan
{
    /// <summary>The swaps that are tried. More find slightly better layouts, in proportionally more time.</summary>
    private const int FullSearch = 4000;

    /// <summary>The swaps that are tried for each other count, where only the run of the error is to be seen.</summary>
    private const int ShortSearch = 600;

    /// <summary>That run is shown at about so many counts.</summary>
    private const int CountsCompared = 8;

    /// <summary>It reaches to twice the count that was asked for, and at least to twice the usual one.</summary>
    private const int LeastReach = 12;

    private readonly ControlSurvey survey;
    private readonly ControlSearch search;

    private ControlDesign(ControlSurvey survey, ControlSearch search, ControlLayout best, MarkStatus[] statuses)
        : base(survey.Model.Data.Locations, statuses, added: survey.Model.Data.Locations.Take([]))
    {
        this.survey = survey;
        this.search = search;
        Best = best;
    }

    /// <summary>The best layout that the search found. It need not be the best that there is.</summary>
    public ControlLayout Best { get; }

    /// <summary>The usual layouts, in the order of <see cref="ControlPattern"/>.</summary>
    public IReadOnlyList<ControlLayout> UsualLayouts { get; private init; } = [];

    /// <summary>Judges a layout of the caller's own in the same way.</summary>
    /// <param name="points">The indices of its points among the survey's observations.</param>
    /// <exception cref="ArgumentException">
    /// There are none, or one is repeated, is no observation, or is one that the fit rejected.
    /// </exception>
    public ControlLayout Evaluate(IEnumerable<int> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        int[] rows = [.. points.Select(survey.RowOf)];
        if (rows.Length == 0 || rows.Contains(ControlSurvey.NoRow) || rows.Distinct().Count() < rows.Length)
            throw new ArgumentException("They must be different observations that the fit has kept.", nameof(points));
        return survey.LayoutOf(rows);
    }

    /// <summary>
    /// The best layouts for several counts, from the fewest points to twice as many as <see cref="Best"/> has, which
    /// show what one more point is worth. All but that one come from a shorter search.
    /// </summary>
    public IReadOnlyList<ControlLayout> SearchOtherCounts(CancellationToken cancellationToken = default)
    {
        int own = Best.Points.Count;
        ControlCounts counts = NetworkDesigner.ControlCountsOf(survey.Model);
        int most = Math.Min(counts.Most, Math.Max(LeastReach, 2 * own));
        IEnumerable<int> spaced = Vectors.Spaced(counts.Least, most, CountsCompared).Select(count => (int)count);
        var control = new RunControl(Progress: null, cancellationToken);

        ControlLayout BestOf(int count) =>
            count == own ? Best : survey.LayoutOf(search.Run(count, ShortSearch, control));
        return [.. spaced.Union([own]).Order().Select(BestOf)];
    }

    /// <summary>
    /// The usual layouts in blocks from a quarter of the survey's sides up to the whole, which shows how large a block
    /// they can carry. Sizes whose blocks have too few points are left out.
    /// </summary>
    public IReadOnlyList<BlockTrial> StudyBlockSizes(CancellationToken cancellationToken = default) =>
        [.. BlockStudy.Run(survey, new(Progress: null, cancellationToken))];

    internal static ControlDesign Search(CollocationModel model, int count, int seed, RunControl control)
    {
        ControlSurvey survey = ControlSurvey.Of(model);
        ControlSearch search = ControlSearch.Prepare(survey, seed);
        ControlLayout best = survey.LayoutOf(search.Run(count, FullSearch, control));

        MarkStatus[] statuses =
        [
            .. model.Points.Select(point => point.IsRejected ? MarkStatus.Outlier : MarkStatus.Drop),
        ];
        foreach (int point in best.Points)
            statuses[point] = MarkStatus.Keep;

        ControlLayout Usual(ControlPattern pattern) => survey.LayoutOf(survey.RowsOf(pattern), pattern);
        return new(survey, search, best, statuses)
        {
            UsualLayouts = [.. Enum.GetValues<ControlPattern>().Select(Usual)],
        };
    }
}
