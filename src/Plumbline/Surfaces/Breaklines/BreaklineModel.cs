using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;
using Plumbline.Surfaces.Breaklines.Solving;

namespace Plumbline.Surfaces.Breaklines;

/// <summary>
/// Terrain by collocation between breaklines. The surface passes through the lines, and no point informs a target on the
/// other side of one. Each target has a plane of its own in place of a trend.
/// </summary>
public sealed class BreaklineModel : Surface
{
    private const int MostListed = 5;

    private readonly SideField solved;
    private readonly Lazy<FittedPoint[]> points;
    private readonly int[] doubtfulNodes;

    private BreaklineModel(ScalarData data, IReadOnlyList<Breakline> breaklines, SideField solved, int[] doubtfulNodes)
        : base(data)
    {
        Breaklines = [.. breaklines];
        this.solved = solved;
        this.doubtfulNodes = doubtfulNodes;
        points = new(() => SidePoints.Of(solved, data));
    }

    /// <summary>The lines.</summary>
    public IReadOnlyList<Breakline> Breaklines { get; }

    /// <summary>The covariance of what the local planes leave, as given or estimated.</summary>
    public CovarianceParameters Covariance => solved.Model.Covariance;

    /// <summary>How sigma follows the ground; null if one covariance serves everywhere.</summary>
    public LocalVariation? Variation =>
        solved.Steadiness is { } steadiness
            ? new(steadiness, Contrast: 1, solved.Calibration, FollowsShape: false)
            : null;

    /// <summary>
    /// The observations after the fit, with the whole surface as their trend. Those at the vertices of the lines are not
    /// left out, and have no residual.
    /// </summary>
    public IReadOnlyList<FittedPoint> Points => points.Value.AsReadOnly();

    /// <summary>The RMS of the leave-one-out residuals of the spots that have their weight; null if there are none.</summary>
    public double? LeaveOneOutRms =>
        solved.Misfits.Length == 0 ? null : Vectors.Rms(solved.Misfits.Select(misfit => misfit.Residual));

    /// <summary>How many of those residuals lie within their 95% intervals.</summary>
    public Coverage LeaveOneOutCoverage =>
        Points
            .Where(point => point is { Weight: 1, LeaveOneOutResidual: not null })
            .Aggregate(default(Coverage), (sum, point) =>
                sum.With(point.LeaveOneOutResidual!.Value, point.LeaveOneOutSigma!.Value)
            );

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => [.. base.Notices, .. Linework.Notices, .. OwnNotices()];

    internal override Locations Sites => Linework.ToData().Locations;

    private Linework Linework => solved.Model.Linework;

    /// <summary>Fits the ground to spot heights and breaklines.</summary>
    /// <param name="data">The spot heights. They may include the vertices of the lines.</param>
    /// <param name="breaklines">At least one line.</param>
    /// <param name="options">
    /// Of these, the covariance's family, sigmas and length count, and whether it follows the ground and is robust.
    /// </param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">The observations are too few, or are not numbers.</exception>
    /// <exception cref="ArgumentException">There is no line, or the options contradict themselves or have covariates.</exception>
    public static BreaklineModel Fit(
        ScalarData data,
        IReadOnlyList<Breakline> breaklines,
        CollocationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(breaklines);
        ArgumentOutOfRangeException.ThrowIfZero(breaklines.Count, nameof(breaklines));
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        if (options.Covariates.Count > 0)
            throw new ArgumentException(
                "Between breaklines there is no trend that could hold a covariate.",
                nameof(options)
            );

        data.ValidateForFit();
        data = data.Screened();
        var fit = new SideFit(Linework.Of(data, breaklines), options, new(progress, cancellationToken));
        (SideField solved, int[] doubtfulNodes) = fit.Run();
        return new(data, breaklines, solved, doubtfulNodes);
    }

    /// <summary>Solves a model again from what <see cref="Define"/> gave. Nothing is estimated.</summary>
    /// <exception cref="ArgumentException">No model can have this definition.</exception>
    /// <exception cref="PlumblineException">The observations are not numbers.</exception>
    public static BreaklineModel Restore(
        BreaklineDefinition definition,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(definition);
        if (definition.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(definition));

        definition.Data.ValidateForFit();
        Linework linework = Linework.Of(definition.Data, definition.Breaklines);
        IEnumerable<int> blunders = definition.Blunders.Select(row => linework.ShotOfRow[row]);
        int[] spots = [.. linework.ShotOfRow.Where(shot => shot >= 0).Except(blunders)];
        var model = new SideModel(linework, definition.Covariance, definition.SlopeSigma);
        SideField solved = SideField.Of(model, spots, new(progress, cancellationToken)) with
        {
            Steadiness = spots.Length > 1 ? definition.Steadiness : null,
            Calibration = definition.Calibration,
        };
        return new(definition.Data, definition.Breaklines, solved, doubtfulNodes: []);
    }

    /// <summary>What must be stored for <see cref="Restore"/> to give the same predictions.</summary>
    public BreaklineDefinition Define()
    {
        HashSet<int> sound = [-1, .. solved.Spots];
        return new(Data, Breaklines, Covariance, solved.Model.SlopeSigma)
        {
            Blunders = Vectors.Where(Data.Count, row => !sound.Contains(Linework.ShotOfRow[row])),
            Steadiness = solved.Steadiness,
            Calibration = solved.Calibration,
        };
    }

    internal override Predictions Evaluate(Locations targets, RunControl control) => solved.Predict(targets, control);

    internal override double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control) =>
        solved.SigmasOfSums(targets, weights, control);

    internal override IEnumerable<double> SoundValues() =>
        Enumerable.Range(0, Linework.NodeCount).Concat(solved.Spots).Select(shot => Linework.Shots[shot].Height);

    internal override double NoiseSigmaOf(double? stated) =>
        stated is { } sigma ? sigma * (Covariance.NoiseSigma / Data.MedianSigma() ?? 1) : Covariance.NoiseSigma;

    internal override double[] NoiseFactorsAt(Locations positions) =>
        Array.ConvertAll(Linework.Frame.ToPlane(positions), at => solved.FactorAt(at));

    private IEnumerable<Notice> OwnNotices()
    {
        if (solved.Spots.Length < SideFit.FewestSpots)
        {
            string spots = Wording.Count(solved.Spots.Length, "point");
            yield return new(
                "few-points",
                $"With {spots} beside the breaklines, sigma rests mostly on the lines, and is rough."
            );
        }
        if (doubtfulNodes.Length == 0)
            yield break;

        Locations at = Linework.Frame.FromPlane(Array.ConvertAll(doubtfulNodes, node => Linework.Shots[node].At));
        string Item(int i) =>
            FormattableString.Invariant(
                $"{Linework.Shots[doubtfulNodes[i]].Height:G7} at {at.East[i]:G10}, {at.North[i]:G10}"
            );
        string list = Wording.List(Enumerable.Range(0, at.Count).Select(Item), MostListed);
        yield return new("breakline-blunders", $"A breakline has heights that nothing around them bears out: {list}.")
        {
            Remedy = "The surface passes through them. Check them.",
        };
    }
}
