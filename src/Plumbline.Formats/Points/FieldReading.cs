using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>What to read of a table of points.</summary>
/// <param name="Kind">What each row should hold beside its position.</param>
internal sealed record FieldReading(FieldKind Kind)
{
    /// <summary>Whether to take longitude and latitude from a table that has both kinds of position.</summary>
    public bool PreferGeographic { get; init; }

    /// <summary>The system that the user has named.</summary>
    public ReferenceSystem? Crs { get; init; }

    /// <summary>
    /// For check points, the observations. They lend their unit, and their columns where there is doubt.
    /// </summary>
    public FieldData? Like { get; init; }

    /// <summary>Whether its sigmas are scaled by a fit of its own, so that they need not be comparable with those.</summary>
    public bool HasOwnSigmas { get; init; }
}
