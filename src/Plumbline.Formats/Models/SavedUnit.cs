namespace Plumbline.Formats.Models;

/// <summary>A <see cref="Unit"/> as saved.</summary>
internal sealed record SavedUnit(string Name, SavedQuantity Quantity, double Factor)
{
    /// <summary>No unit is so many times larger or smaller than a metre, a degree or a millimetre a year.</summary>
    private const double LargestFactor = 1e12;

    public static SavedUnit? Of(Unit? unit) =>
        unit is null ? null : new(unit.Name, SavedModel.WordFor<SavedQuantity>(unit.Quantity), unit.Factor);

    public Unit Restore(InputFile file)
    {
        if (Factor is not (> 1 / LargestFactor and < LargestFactor))
            throw SavedModel.Damaged(file, "unit");
        return new(Name, SavedModel.MemberFor<Quantity>(Quantity, file, "unit"), Factor);
    }
}
