using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="CoordinateSpace"/> as saved.</summary>
internal sealed record SavedSpace(bool Geographic, SavedUnit? Unit, string? Wkt)
{
    public static SavedSpace Of(CoordinateSpace space) =>
        new(space.IsGeographic, SavedUnit.Of(space.Unit), space.Crs?.Wkt);

    /// <summary>The coordinates as they were saved.</summary>
    public CoordinateSpace Restore(InputFile file)
    {
        Crs? own = Wkt is null ? null : Crs.FromWkt(Wkt, file);
        if (!Geographic && own is { IsProjected: false })
            throw SavedModel.Damaged(file, "coordinate system");
        return new(Geographic, Unit?.Restore(file), own);
    }

    /// <summary>The same for a command, whose user may name a system.</summary>
    /// <param name="file">The model's file.</param>
    /// <param name="given">
    /// The user's system. For planar coordinates it stands in only where the model has none.
    /// </param>
    public CoordinateSpace Restore(InputFile file, Crs? given)
    {
        CoordinateSpace saved = Restore(file);
        if (given is null)
            return saved;
        if (Geographic)
            return saved with { Crs = given };

        if (saved.Crs is { } own && given.Wkt != own.Wkt)
        {
            throw new UsageException(
                $"--crs: the model's coordinates are in {own.Name}, and cannot be taken for {given.Name}."
            );
        }
        if (!given.IsProjected)
            throw new UsageException("--crs: the model's coordinates are projected, so their system must be too.");
        return new(IsGeographic: false, saved.Unit ?? given.Unit, given);
    }
}
