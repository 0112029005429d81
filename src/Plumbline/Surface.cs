using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Gridding;

namespace Plumbline;

/// <summary>
/// A scalar field that was fitted to observations, by any method. Each method is a class with a static <c>Fit</c>,
/// such as <see cref="CollocationModel.Fit"/>, and all are predicted from, checked and gridded in the same way. A
/// surface is immutable, and may be used from many threads at once.
/// </summary>
public abstract class Surface
{
    private protected Surface(ScalarData data) => Data = data;

    /// <summary>
    /// The observations that it was fitted to, in the order given, with any that the fit rejected. Only a
    /// <see cref="CollocationModel"/> keeps the copies here that its <see cref="DataScreening"/> merged.
    /// </summary>
    public ScalarData Data { get; }

    /// <summary>What should be known before the surface is trusted.</summary>
    public virtual IReadOnlyList<Notice> Notices => Data.ScreeningNotices;

    /// <summary>All positions at which it rests on a height: those of the data, and the vertices of any breaklines.</summary>
    internal virtual Locations Sites => Data.Locations;

    /// <summary>The value at one position. For many positions, <see cref="Predict"/> is much faster.</summary>
    /// <exception cref="ArgumentException">The position is not of the kind that the data have.</exception>
    public Prediction At(IPosition position)
    {
        ArgumentNullException.ThrowIfNull(position);
        return Predict(new Locations([position.East], [position.North], position.IsGeographic))[0];
    }

    /// <summary>The values at many positions, in their order, computed on all cores.</summary>
    /// <exception cref="ArgumentException">The positions are not of the kind that the data have.</exception>
    /// <exception cref="PlumblineException">A coordinate is not a usable number.</exception>
    public Predictions Predict(
        Locations positions,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireUsable(positions);
        return Evaluate(positions, new(progress, cancellationToken));
    }

    /// <summary>
    /// Tests the values and their sigmas against other observations. Any that are also in the fit are named, and not
    /// scored.
    /// </summary>
    /// <exception cref="ArgumentException">The positions are not of the kind that the data have.</exception>
    /// <exception cref="PlumblineException">An observation is not a usable number.</exception>
    public SurfaceCheck Check(
        ScalarData known,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(known);
        known.Validate();
        RequireUsable(known.Locations);
        return Compare(known, CheckOverlap.Of(Data, known), new(progress, cancellationToken));
    }

    /// <summary>The values and their sigmas on the nodes of a grid, in memory.</summary>
    /// <exception cref="ArgumentException">The layout is for data with another kind of position.</exception>
    public SurfaceGrid Grid(
        GridLayout layout,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(layout);
        GridBands grid = layout.Compute(Bands, progress, cancellationToken);
        return new(values: grid.Bands[0], sigmas: grid.Bands[1], grid.Tally);
    }

    /// <summary>
    /// The values and then their sigmas, as the <see cref="BandSource"/> with which <see cref="GridLayout.Stream"/>
    /// computes a grid that is too large for memory.
    /// </summary>
    public IReadOnlyList<ImmutableArray<double>> Bands(
        Locations nodes,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellationToken
    )
    {
        Predictions found = Predict(nodes, progress, cancellationToken);
        return [found.Values, found.Sigmas];
    }

    /// <summary>
    /// Those of its contours that the data support. One that lies more than an interval beyond every sound observation is
    /// left out, unless sigma is small against that distance.
    /// </summary>
    public IReadOnlyList<Contour> Supported(IEnumerable<Contour> contours, double interval)
    {
        ArgumentNullException.ThrowIfNull(contours);
        double[] sound = [.. SoundValues()];
        if (sound.Length == 0)
            return [.. contours];

        var measured = new Interval(sound.Min(), sound.Max());
        return [.. contours.Where(contour => ContourSupport.Holds(contour, this, measured, interval))];
    }

    /// <summary>The values that it rests on, without blunders; none where they do not bound what it may show.</summary>
    internal virtual IEnumerable<double> SoundValues() => Data.Values;

    /// <summary>The predictions at positions that are known to be sound.</summary>
    internal abstract Predictions Evaluate(Locations targets, RunControl control);

    /// <summary>
    /// The noise sigma of a further observation, from its stated sigma if it has one; NaN for a method that has no
    /// model of its errors.
    /// </summary>
    internal abstract double NoiseSigmaOf(double? stated);

    /// <summary>The factor on the variance of that noise at each of some positions.</summary>
    internal virtual double[] NoiseFactorsAt(Locations positions) => Vectors.Build(positions.Count, _ => 1.0);

    /// <summary>The check against values that are known to be sound.</summary>
    internal virtual SurfaceCheck Compare(ScalarData known, CheckOverlap overlap, RunControl control) =>
        SurfaceCheck.Of(this, known, Evaluate(known.Locations, control), overlap);

    /// <summary>The sigmas of weighted sums of the same predictions; NaN for a method that has no joint model of its errors.</summary>
    internal virtual double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control) =>
        Array.ConvertAll(weights, _ => double.NaN);

    /// <summary>Refuses positions that are not of the kind that the data have, or are not numbers.</summary>
    private protected void RequireUsable(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (positions.IsGeographic != Data.Locations.IsGeographic)
        {
            string kind = Data.Locations.IsGeographic ? "longitudes and latitudes" : "eastings and northings";
            throw new ArgumentException($"The positions must be {kind}, as those of the data are.", nameof(positions));
        }

        positions.Validate();
    }
}
