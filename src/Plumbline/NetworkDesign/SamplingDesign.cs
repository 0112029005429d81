using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>
/// The plan of <see cref="NetworkDesigner.ThinAndFill"/>: a network that samples a polynomial evenly.
/// </summary>
public sealed class SamplingDesign : NetworkPlan
{
    internal SamplingDesign(Locations present, MarkStatus[] statuses, Locations added)
        : base(present, statuses, added) { }

    /// <summary>The region that was covered.</summary>
    public DesignRegion Region { get; internal init; } = null!;

    /// <summary>The number of cells along each side of the grid.</summary>
    public int CellsPerSide { get; internal init; }

    /// <summary>The lines of that grid, for a map. They run along the principal axes of the present marks.</summary>
    public IReadOnlyList<Locations> GridLines { get; internal init; } = [];

    /// <summary>How many of the new marks are twins. They are the last ones.</summary>
    public int TwinCount { get; internal init; }

    /// <summary>The reliability of the present network, without its outliers.</summary>
    public NetworkReliability Before { get; internal init; } = null!;

    /// <summary>The reliability of the kept and the new marks.</summary>
    public NetworkReliability After { get; internal init; } = null!;

    /// <summary>
    /// The indices of the marks that are dropped and lie outside the boundary. They do not serve as checks.
    /// </summary>
    public IReadOnlyList<int> DroppedOutside { get; internal init; } = [];

    /// <summary>
    /// For each mark that is dropped, its value less the polynomial of the kept marks alone, in the unit of the values.
    /// It is NaN for every other mark, and for all if the kept ones do not determine the polynomial.
    /// </summary>
    public ImmutableArray<double> CheckResiduals { get; internal init; }

    /// <summary>The RMS of those residuals; null if there are none.</summary>
    public double? CheckRms => CheckResiduals.Any(double.IsFinite) ? Vectors.Rms(CheckResiduals) : null;
}
