using Plumbline.Formats.Systems;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Models;

/// <summary>
/// What a model's numbers mean. The model itself does not know, and predicts the same without it; but with it the
/// <c>predict</c> command can convert the units and positions of its inputs, and place its grids on a map.
/// </summary>
public sealed record ModelContext
{
    /// <summary>The system of planar positions. For geographic ones, it is that of any projected inputs.</summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    private string? SavedWkt => (CoordinateSystem as ReferenceSystem)?.WktWithShift ?? CoordinateSystem?.Wkt;

    /// <summary>The unit of planar positions, such as "m" or "ft". If null, it is that of the system.</summary>
    public string? CoordinateUnit { get; init; }

    /// <summary>The unit of the values, such as "m" or "mm/yr". That of a hybrid geoid is always the metre.</summary>
    public string? ValueUnit { get; init; }

    /// <summary>The unit that a name stands for.</summary>
    /// <exception cref="ArgumentException">No unit has that name.</exception>
    internal static Unit? UnitNamed(string? name) =>
        name is null ? null : Unit.Parse(name) ?? throw new ArgumentException($"{Wording.Quote(name)} is not a unit.");

    /// <summary>The coordinates of a model whose positions are of this kind.</summary>
    /// <exception cref="ArgumentException">The system or the unit does not suit them.</exception>
    internal SavedSpace SpaceOf(bool isGeographic)
    {
        if (isGeographic)
            return new(Geographic: true, Unit: null, SavedWkt);
        if (CoordinateSystem is { IsProjected: false })
            throw new ArgumentException("The system of planar positions must be projected.");

        Unit? unit = UnitNamed(CoordinateUnit) ?? UnitOfSystem();
        if (unit is { Quantity: not Quantity.Length })
            throw new ArgumentException("The unit of planar positions must be a length.");
        return new(Geographic: false, SavedUnit.Of(unit), SavedWkt);
    }

    private Unit? UnitOfSystem() =>
        CoordinateSystem switch
        {
            null => null,
            ReferenceSystem crs => crs.Unit,
            _ => Unit.OfLength(CoordinateSystem.MetresPerUnit, otherName: "unit"),
        };
}
