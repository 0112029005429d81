using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="CoordinateSpace"/> as saved.</summary>
internal sealed record SavedSpace(bool Geographic, SavedUnit? Unit, string? Wkt)
{
    public static SavedSpace Of(CoordinateSpace space) =>
        new(space.IsGeographic, SavedUnit.Of(space.Unit), space.Crs?.WktWithShift);

    /// <summary>The coordinates as they were saved.</summary>
    public CoordinateSpace Restore(InputFile file)
    {
        // A model is saved with the shift that it was fitted with, so it must not get another.
        ReferenceSystem? own = Wkt is null ? null : PrjFile.Parse(Wkt, file, addsShift: false);
        if (!Geographic && own is { IsProjected: false })
            throw SavedModel.Damaged(file, "coordinate system");
        return new(Geographic, Unit?.Restore(file), own);
    }

    /// <summary>The same for a command, whose user may name a system.</summary>
    /// <param name="file">The model's file.</param>
    /// <param name="given">
    /// The user's system. For planar coordinates it stands in only where the model has none.
    /// </param>
    public CoordinateSpace Restore(InputFile file, ReferenceSystem? given)
    {
        CoordinateSpace saved = Restore(file);
        if (given is null)
            return saved;
        if (Geographic && saved.Crs?.IsEquivalentTo(given) != true)
            return saved with { Crs = given };

        if (Geographic)
            return saved;

        if (saved.Crs is { } own && !given.IsEquivalentTo(own))
        {
            throw new UsageException(
                $"--crs: the model's coordinates are in {own.Name}, and cannot be taken for {given.Name}."
            );
        }
        if (!given.IsProjected)
            throw new UsageException("--crs: the model's coordinates are projected, so their system must be too.");
        return new(IsGeographic: false, saved.Unit ?? given.Unit, saved.Crs ?? given);
    }
}
