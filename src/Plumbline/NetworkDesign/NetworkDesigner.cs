using Plumbline.Geodesy;
using Plumbline.NetworkDesign.Planning;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.NetworkDesign;

/// <summary>
/// Says which marks of a network are worth measuring again, and where new ones are needed. Each method answers one such
/// question, and returns a <see cref="NetworkPlan"/> of its own kind.
/// </summary>
public static class NetworkDesigner
{
    /// <summary>The most marks that <see cref="AddMarks"/> adds. Each costs a pass over a large matrix.</summary>
    public const int MostAddedMarks = 500;

    /// <summary>The most sites that <see cref="AddMarks"/> chooses among. Its memory grows with their square.</summary>
    public const int MostCandidates = 3000;

    /// <summary>
    /// Thins and fills a network so that its marks sample a polynomial evenly, and each of them matters: Algorithm 2 of
    /// Holst, Eling and Kuhlmann (2013). Where no polynomial fits, use <see cref="AddMarks"/>.
    /// </summary>
    /// <param name="surface">The polynomial, fitted to the values of the present marks.</param>
    /// <param name="boundary">The region to be covered; null for the marks' convex hull.</param>
    /// <param name="options">The density, and what to do at the rim.</param>
    /// <exception cref="ArgumentException">
    /// An option is out of range, or the boundary has other coordinates.
    /// </exception>
    /// <exception cref="PlumblineException">The region holds no mark, or too few cells for the polynomial.</exception>
    public static SamplingDesign ThinAndFill(
        Stepwise surface,
        Boundary? boundary = null,
        SamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(surface);
        options ??= new();
        options.Validate();
        RequireKindOf(surface, boundary?.IsGeographic, nameof(boundary));

        DesignArea area = DesignArea.Of(surface.Data.Locations, surface.Axes, boundary);
        return SamplingPlanner.Plan(surface, area, options);
    }

    /// <summary>
    /// Adds marks one by one, each where it cuts the mean variance over the region most, until the target is reached or
    /// the count is used up. New marks keep about half the spacing from all others. This needs no values, only the
    /// model's covariance, and starts from the sigma that the model predicts.
    /// </summary>
    /// <param name="ground">
    /// A collocation of the present marks. The design uses the exact solver, whichever it has.
    /// </param>
    /// <param name="boundary">The region to be covered; null for the marks' convex hull.</param>
    /// <param name="targetSigma">The mean sigma to get down to, in the unit of the values.</param>
    /// <param name="count">The most marks to add, from 1 to <see cref="MostAddedMarks"/>.</param>
    /// <param name="candidates">
    /// The only sites that new marks may have, of which those outside a boundary are passed over; null for anywhere in
    /// the region. There may be up to <see cref="MostCandidates"/>.
    /// </param>
    /// <param name="progress">Is told how far the call has come.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="ArgumentException">
    /// There is neither a target nor a count, one is out of range, or positions are of another kind than the marks'.
    /// </exception>
    /// <exception cref="PlumblineException">
    /// The region holds no mark, there are too many candidates, or the model has no covariance.
    /// </exception>
    public static VarianceDesign AddMarks(
        CollocationModel ground,
        Boundary? boundary = null,
        double? targetSigma = null,
        int? count = null,
        Locations? candidates = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(ground);
        if (targetSigma is null && count is null)
            throw new ArgumentException("Give a target sigma, a count, or both.", nameof(targetSigma));
        if (targetSigma is { } target)
            RequirePositive(target, nameof(targetSigma));
        if (count is < 1 or > MostAddedMarks)
            throw new ArgumentOutOfRangeException(nameof(count), count, $"It must be from 1 to {MostAddedMarks}.");
        RequireKindOf(ground, boundary?.IsGeographic, nameof(boundary));
        RequireKindOf(ground, candidates?.IsGeographic, nameof(candidates));

        Locations marks = ground.Data.Locations;
        DesignArea area = DesignArea.Of(marks, PrincipalAxes.Of(marks), boundary);
        var goal = new VarianceGoal(targetSigma, count ?? MostAddedMarks);
        return VariancePlanner.Plan(ground, area, candidates, goal, new(progress, cancellationToken));
    }

    /// <summary>How many control points <see cref="ChooseControl"/> can choose from a survey.</summary>
    /// <exception cref="PlumblineException">The survey has too few points to choose from.</exception>
    public static ControlCounts ControlCountsOf(CollocationModel survey)
    {
        ArgumentNullException.ThrowIfNull(survey);
        return ControlCounts.Of(survey.Solved.Field.Problem);
    }

    /// <summary>
    /// Seeks the few points of a dense survey that, as control, give back all the others best, and compares them with
    /// the usual layouts. They are chosen with the answers in view, so expect less of them on other ground.
    /// </summary>
    /// <param name="survey">A collocation of the whole survey, whose trend and covariance serve every layout.</param>
    /// <param name="count">How many to choose, within <see cref="ControlCountsOf"/>; null for its usual count.</param>
    /// <param name="seed">The seed of the search.</param>
    /// <param name="progress">Is told how far the call has come.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="ArgumentException">The count is out of range.</exception>
    /// <exception cref="PlumblineException">The survey has too few points to choose from.</exception>
    public static ControlDesign ChooseControl(
        CollocationModel survey,
        int? count = null,
        int seed = 1,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ControlCounts counts = ControlCountsOf(survey);
        if (count < counts.Least || count > counts.Most)
            throw new ArgumentOutOfRangeException(
                nameof(count),
                count,
                $"It must be from {counts.Least} to {counts.Most}."
            );
        return ControlDesign.Search(survey, count ?? counts.Usual, seed, new(progress, cancellationToken));
    }

    /// <summary>
    /// One step of progressive sampling: adds points at half the spacing around each node of a measured grid at which
    /// the ground bends too much.
    /// </summary>
    /// <param name="grid">
    /// Values on a regular grid along the coordinate axes, in any order. Nodes may be missing.
    /// </param>
    /// <param name="threshold">
    /// The largest second difference to accept, in the unit of the values. A straight line between two nodes errs by
    /// about an eighth of it.
    /// </param>
    /// <exception cref="ArgumentException">The threshold is not a positive number.</exception>
    /// <exception cref="PlumblineException">The points are not on such a grid, or are not usable numbers.</exception>
    public static ProgressiveDesign Densify(ScalarData grid, double threshold)
    {
        ArgumentNullException.ThrowIfNull(grid);
        RequirePositive(threshold, nameof(threshold));
        grid.Validate();
        return ProgressivePlanner.Plan(grid, threshold);
    }

    private static void RequirePositive(double value, string name)
    {
        if (!(value > 0 && double.IsFinite(value)))
            throw new ArgumentOutOfRangeException(name, value, "It must be a positive number.");
    }

    private static void RequireKindOf(Surface surface, bool? isGeographic, string name)
    {
        if (isGeographic is not null && isGeographic != surface.Data.Locations.IsGeographic)
            throw new ArgumentException("Its positions must be of the kind that the marks have.", name);
    }
}
