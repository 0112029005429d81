using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Levelling;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// A levelled surface in the model of Wiśniewski and Kamiński (2020), equation 24: δy = A u + (B + E R⁻¹) η + v. Beside
/// the deterministic displacements u and the measuring errors v, it has correlated random displacements η and noise E
/// from vibration. It is immutable and thread-safe.
/// </summary>
/// <remarks>
/// The datum is that of the <see cref="DeformationAnalysis"/>. The paper's is <see cref="DisplacementDatum.All"/>.
/// </remarks>
public sealed class RandomSurface
{
    /// <summary>
    /// The default σs in sigmas of a line: about the ratio in the paper's simulation, 1 mm to 0.3 mm.
    /// </summary>
    private const double SignalInLineSigmas = 3;

    private RandomSurface(LineChanges changes, Sites? sites, RandomSignal signal)
    {
        Changes = changes;
        Sites = sites;
        Signal = signal;
    }

    /// <summary>The observations δy.</summary>
    public LineChanges Changes { get; }

    /// <summary>The covariance family of the random heights.</summary>
    public CovarianceFamily Covariance { get; private init; }

    /// <summary>Their correlation length, in the unit of the options; null if they are uncorrelated.</summary>
    public double? Length => Signal.Length;

    /// <summary>σs, their standard deviation in each epoch, in metres.</summary>
    public double SignalSigma { get; private init; }

    /// <summary>σE, the standard deviation of the noise from vibration, in metres.</summary>
    public double VibrationSigma { get; private init; }

    /// <summary>The warning that the random heights are uncorrelated for want of positions, if they are.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    /// <summary>The places of the marks, and then of the unlevelled points; null unless all marks have one.</summary>
    internal Sites? Sites { get; }

    internal RandomSignal Signal { get; }

    /// <summary>Sets up the model.</summary>
    /// <param name="changes">The observations, from <see cref="DeformationAnalysis.LineChanges"/>.</param>
    /// <param name="positions">Where the marks are. Unless all have a position, they are taken as uncorrelated.</param>
    /// <param name="options">The sizes of the random parts, and any unlevelled points.</param>
    /// <exception cref="ArgumentException">
    /// An option has an impossible value, or the unlevelled points have another kind of position than the marks.
    /// </exception>
    /// <exception cref="PlumblineException">
    /// There are unlevelled points and a mark has no position ("missing-column"), or the covariance is singular.
    /// </exception>
    public static RandomSurface Of(LineChanges changes, MarkPositions positions, RandomSurfaceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(changes);
        ArgumentNullException.ThrowIfNull(positions);
        options ??= new();
        options.Validate(nameof(options));

        string[] unplaced = [.. changes.Marks.Where(id => !positions.Contains(id))];
        if (unplaced.Length > 0 && options.Unlevelled is not null)
        {
            string message =
                $"Unlevelled points need the positions of all marks, and {Wording.List(unplaced)} have none.";
            throw new PlumblineException(new Notice("missing-column", message) { Ids = unplaced });
        }

        Sites? sites = unplaced.Length == 0 ? SitesOf(positions.Locate(changes.Marks), options) : null;
        RandomSignal signal = sites is null
            ? RandomSignal.Uncorrelated(changes.Marks.Count)
            : RandomSignal.At(sites, options.Covariance, options.Length);
        return new(changes, sites, signal)
        {
            Covariance = options.Covariance,
            SignalSigma = options.SignalSigma ?? DefaultSignalSigma(changes),
            VibrationSigma = options.VibrationSigma,
            Notices = unplaced.Length == 0 ? [] : [Uncorrelated(unplaced)],
        };
    }

    /// <summary>Splits the displacements into their deterministic and random parts.</summary>
    /// <param name="seed">The seed of the pattern of the random part, which the data do not determine.</param>
    public TotalCollocation Collocate(int seed = 1) => TotalCollocation.Of(this, seed);

    /// <summary>Simulates what the random parts do to displacements that are found by plain least squares.</summary>
    /// <param name="runs">The number of simulations of each setting.</param>
    /// <param name="seed">The seed of the random numbers.</param>
    /// <param name="progress">Receives the progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number of runs is not positive.</exception>
    public DisturbanceStudy Simulate(
        int runs,
        int seed = 1,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        return DisturbanceStudy.Of(this, runs, seed, new(progress, cancellationToken));
    }

    private static Sites SitesOf(Locations marks, RandomSurfaceOptions options)
    {
        Locations all = marks;
        if (options.Unlevelled is { } further)
        {
            if (further.IsGeographic != marks.IsGeographic)
                throw new ArgumentException("Unlevelled points need the marks' kind of position.", nameof(options));
            all = new(marks.East.Concat(further.East), marks.North.Concat(further.North), marks.IsGeographic);
        }
        return Sites.Of(all, LocalFrame.Around(marks));
    }

    /// <summary>A change holds the errors of two epochs, so its sigma is √2 times that of a line.</summary>
    private static double DefaultSignalSigma(LineChanges changes) =>
        SignalInLineSigmas * Vectors.Median(changes.Graph.Lines.Select(line => line.Sigma)) / Math.Sqrt(2);

    private static Notice Uncorrelated(string[] unplaced)
    {
        string listed = Wording.List(unplaced, LevelWording.MostListed);
        string message = $"The random displacements are taken as uncorrelated, as there is no position for {listed}.";
        return new("random-part-uncorrelated", message) { Ids = unplaced };
    }
}
