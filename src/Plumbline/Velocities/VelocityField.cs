using System.Collections.Immutable;
using Plumbline.Collocation.Screening;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Gridding;
using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>
/// The motion of the crust by least-squares collocation of station velocities: a rigid rotation for each block, a
/// correlated deformation, and noise. It gives velocities and strain rates with their sigmas, anywhere on the
/// ellipsoid. It is immutable, and may be used from many threads at once.
/// </summary>
/// <remarks>
/// The model is v = Ω × X + s + n, equation 2 of Qu et al. (2019), with each station's 2 x 2 covariance as that of n.
/// The paper takes the two components of s as independent, which is <see cref="VelocityMethod.Separate"/>. The strain
/// rate comes from the derivatives of the covariance, and not from differences between predictions.
/// </remarks>
public sealed class VelocityField
{
    /// <summary>Fewer stations than this leave the covariance so uncertain that the user is told.</summary>
    private const int FewStations = 15;

    /// <summary>A sigma that is widened by less than this would have covered 90% without.</summary>
    private const double NotableWidening = 1.2;

    private readonly HorizontalFit fit;

    private VelocityField(HorizontalFit fit, CollocationModel? vertical, VelocityFrame frame)
    {
        this.fit = fit;
        Vertical = vertical;
        Frame = frame;
    }

    /// <summary>The stations in the model, in the order given, without repeats and any that were rejected.</summary>
    public StationSet Stations => fit.Stations;

    /// <summary>Each of the <see cref="Stations"/> after the fit.</summary>
    public IReadOnlyList<FittedStation> Points => fit.Points.AsReadOnly();

    /// <summary>The blocks that were given.</summary>
    public IReadOnlyList<CrustalBlock> Blocks => Model.Layout.Map.Blocks;

    /// <summary>The method that was used.</summary>
    public VelocityMethod Method => Model.Layout.Method;

    /// <summary>What the predicted horizontal velocities are relative to.</summary>
    public VelocityFrame Frame { get; }

    /// <summary>The rotation of each block that has stations, in the order of the blocks.</summary>
    public IReadOnlyList<EulerPole> Poles => Model.Poles;

    /// <summary>The rotation of a field that has only one.</summary>
    /// <exception cref="InvalidOperationException">Several blocks have stations: see <see cref="Poles"/>.</exception>
    public EulerPole Pole =>
        Poles is [EulerPole only]
            ? only
            : throw new InvalidOperationException("Each block has its own pole: use Poles.");

    /// <summary>The covariance, as given or estimated.</summary>
    public VelocityCovariance Covariance => Model.Covariance;

    /// <summary>What the estimators of Qu et al. tried.</summary>
    public EstimatorTrace Trace => fit.Trace;

    /// <summary>The most stations that a prediction draws on; null for the exact solver, which uses all.</summary>
    public int? Neighbours => NeighbourCounts.Of(Model.Solution)?.Prediction;

    /// <summary>How well each station is predicted by the others; null if none was left out.</summary>
    public VelocityValidation? Validation { get; private init; }

    /// <summary>
    /// The upward velocities in mm/yr, as a scalar field about their mean and without blocks. It is null if fewer than
    /// four stations have one.
    /// </summary>
    public CollocationModel? Vertical { get; }

    /// <summary>What should be known before the field is trusted, that of <see cref="Vertical"/> included.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    private HorizontalModel Model => fit.Model;

    /// <summary>
    /// Fits a field. With no options, there is one rotation, and the coupled covariance is estimated from the stations.
    /// </summary>
    /// <param name="stations">The stations, which are first prepared as <see cref="StationSet"/> describes.</param>
    /// <param name="options">How to fit.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">The stations are too few, or have impossible values.</exception>
    /// <exception cref="ArgumentException">The options contradict themselves.</exception>
    public static VelocityField Fit(
        IEnumerable<VelocityStation> stations,
        VelocityOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options = VelocityOptions.Checked(options);
        var control = new RunControl(progress, cancellationToken);
        var notices = new List<Notice>();

        StationSet prepared = StationSet.Prepare(stations, options.Blocks, notices);
        notices.AddRange(RemotePoints.Find(prepared.Positions).Notices(i => prepared[i].Id, "station"));
        HorizontalFit fit = HorizontalFit.Run(prepared, options, notices, control);
        VelocityValidation? validation = VelocityValidation.Of(fit.Points);
        notices.AddRange(NoticesOfModel(fit, options));
        FittedStation[] blunders =
        [
            .. fit.Points.Where(point => point.Weight < 1).OrderByDescending(point => point.ChiSquared),
        ];
        if (blunders.Length > 0)
            notices.Add(VelocityNotices.LoneBlunders(blunders));
        notices.AddRange(validation?.FindNotices() ?? []);
        CollocationModel? vertical = VerticalFit.Run(fit.Stations, options, notices, control);
        return new(fit, vertical, options.Frame) { Validation = validation, Notices = [.. notices] };
    }

    /// <summary>Solves a field whose covariance is known, such as one that was stored. It is not validated.</summary>
    /// <exception cref="PlumblineException">The stations are too few, or have impossible values.</exception>
    /// <exception cref="ArgumentException">The definition has a fault.</exception>
    public static VelocityField Restore(
        VelocityDefinition definition,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(definition);
        if (definition.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(definition));

        StationSet stations = StationSet.From(definition.Stations);
        HorizontalFit fit = HorizontalFit.Restore(stations, definition, new(progress, cancellationToken));
        CollocationModel? vertical = definition.Vertical is { } up
            ? CollocationModel.Restore(up, progress, cancellationToken)
            : null;
        return new(fit, vertical, definition.Frame) { Notices = stations.Notices };
    }

    /// <summary>
    /// What must be stored for <see cref="Restore"/> to give the same predictions, with the stations from the south.
    /// </summary>
    public VelocityDefinition Define() =>
        new(Model.Layout.Sorted, Covariance)
        {
            Blocks = Blocks,
            Weights = Model.Layout.Weights?.AsReadOnly(),
            Frame = Frame,
            Neighbours = Neighbours,
            Predecessors = NeighbourCounts.Of(Model.Solution)?.Predecessors ?? 0,
            Vertical = Vertical?.Define(),
        };

    /// <summary>The same field with its horizontal velocities in another frame. Nothing is refitted.</summary>
    public VelocityField InFrame(VelocityFrame frame)
    {
        if (!Enum.IsDefined(frame))
            throw new ArgumentOutOfRangeException(nameof(frame));
        return new(fit, Vertical, frame) { Validation = Validation, Notices = Notices };
    }

    /// <summary>The velocity and strain rate at one position. For many, the other overload is much faster.</summary>
    /// <exception cref="PlumblineException">A coordinate is not a usable number.</exception>
    public VelocityPrediction Predict(GeographicPosition position) => Predict(Locations.From([position]))[0];

    /// <summary>The velocities and strain rates at many positions, in their order, computed on all cores.</summary>
    /// <exception cref="ArgumentException">The positions are not longitudes and latitudes.</exception>
    /// <exception cref="PlumblineException">A coordinate is not a usable number.</exception>
    public IReadOnlyList<VelocityPrediction> Predict(
        Locations positions,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireGeographic(positions);
        VelocityPrediction[] found = Model.Predict(positions, Frame, new(progress, cancellationToken));
        if (Vertical?.Predict(positions, progress: null, cancellationToken) is { } up)
        {
            for (int i = 0; i < found.Length; i++)
                found[i] = found[i] with { Up = up[i] };
        }
        return found.AsReadOnly();
    }

    /// <summary>Tests the horizontal velocities and their sigmas at stations that took no part in the fit.</summary>
    /// <param name="known">Their velocities in the frame of the input. Copies of rows of the fit, or of each other, are named and not scored.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">A station has an impossible value.</exception>
    public VelocityCheck Check(
        IEnumerable<VelocityStation> known,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(known);
        StationSet rows = StationSet.From(known);
        return VelocityCheck.Of(
            Model,
            rows,
            CopiedStations.Overlap(Stations.GivenRows, rows),
            new(progress, cancellationToken)
        );
    }

    /// <summary>Every band on the nodes of a grid, in memory.</summary>
    /// <exception cref="ArgumentException">The layout is for planar data.</exception>
    public VelocityGrid Grid(
        GridLayout layout,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(layout.Compute(Bands, progress, cancellationToken));
    }

    /// <summary>
    /// One column for each <see cref="VelocityBand"/> in its order, as the <see cref="BandSource"/> with which
    /// <see cref="GridLayout.Stream"/> computes a grid that is too large for memory.
    /// </summary>
    public IReadOnlyList<ImmutableArray<double>> Bands(
        Locations nodes,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellationToken
    )
    {
        RequireGeographic(nodes);
        double[][] horizontal = Model.PredictBands(nodes, Frame, new(progress, cancellationToken));
        ImmutableArray<double>[] bands = Array.ConvertAll(horizontal, band => band.Freeze());
        if (Vertical?.Predict(nodes, progress: null, cancellationToken) is { } up)
        {
            bands[(int)VelocityBand.Up] = up.Values;
            bands[(int)VelocityBand.SigmaUp] = up.Sigmas;
        }
        return bands.AsReadOnly();
    }

    private static void RequireGeographic(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (!positions.IsGeographic)
            throw new ArgumentException("The positions must be longitudes and latitudes.", nameof(positions));
        positions.Validate();
    }

    private static IEnumerable<Notice> NoticesOfModel(HorizontalFit fit, VelocityOptions options)
    {
        if (fit.Floor is { Widening: > NotableWidening } floor)
            yield return VelocityNotices.SigmasLackFloor(floor);

        // Whoever asks for a rigid plate needs no warning of what that leaves out, unless the stations refute it.
        if (options.ForComponent().ExcludesSignal)
        {
            if (fit.Model.ShowsDeformation())
                yield return VelocityNotices.NotRigid();
            yield break;
        }

        if (fit.Stations.Count < FewStations)
            yield return VelocityNotices.FewStations(fit.Stations.Count);
        if (fit.Model.Covariance.IsRigid)
            yield return VelocityNotices.NoDeformation();
        if (!fit.Model.Covariance.IsSmooth)
            yield return VelocityNotices.NoStrain();
    }
}
