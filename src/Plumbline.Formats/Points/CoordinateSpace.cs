using Plumbline.Formats.Lines;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>The coordinates that a run works in: those of its main input.</summary>
/// <param name="IsGeographic">Whether they are longitudes and latitudes.</param>
/// <param name="Unit">The unit of planar coordinates, if anything names it.</param>
/// <param name="Crs">The system of any projected coordinates, in this input or another.</param>
internal sealed record CoordinateSpace(bool IsGeographic, Unit? Unit, Crs? Crs)
{
    public bool KnowsLonLat => IsGeographic || Crs is { IsProjected: true };

    /// <summary>The length of the unit that distances are in. Where none is named, it is taken for a metre.</summary>
    public double MetresPerUnit => IsGeographic ? 1 : Unit?.Factor ?? 1;

    /// <summary>The unit of distances as they are printed.</summary>
    public string? LengthName => IsGeographic || Unit is not null ? "m" : null;

    /// <summary>The coordinates of a main input, once its unit is found to agree with that of the system.</summary>
    public static CoordinateSpace Of(PointSet points, Crs? crs)
    {
        crs ??= points.System;
        if (points.At.IsGeographic)
            return new(IsGeographic: true, Unit: null, crs);

        Unit? unit = points.Unit ?? crs?.Unit;
        if (unit is not null && crs?.Unit is { } theirs && !unit.IsAlike(theirs))
        {
            throw points.File.Error(
                "bad-file",
                $"its coordinates are in {unit.Name}, and those of {crs.Name} are in {theirs.Name}.",
                $"Check {points.File.Settings.Crs}."
            );
        }
        return new(IsGeographic: false, unit, crs);
    }

    /// <summary>The points of another file in these coordinates.</summary>
    public Locations Adopt(PointSet points)
    {
        Locations at = InOwnUnit(points);
        if (at.IsGeographic == IsGeographic)
            return at;
        if (Crs is { IsProjected: true })
            return Crs.Convert(at, IsGeographic);
        throw points.File.Error(
            "bad-file",
            $"its positions are {KindOf(at.IsGeographic)}, and those of the data are {KindOf(IsGeographic)}.",
            $"Give the system of the projected ones with {points.File.Settings.Crs}."
        );
    }

    /// <summary>Converts to longitude and latitude, or to the projected system, where that is possible.</summary>
    public Placement Placement(bool geographic)
    {
        if (geographic == IsGeographic || Crs is not { IsProjected: true })
            return Placements.Unchanged;
        return (east, north) => Crs.Convert(east, north, geographic);
    }

    /// <summary>What messages call a kind of coordinates.</summary>
    public static string KindOf(bool geographic) => geographic ? "longitudes and latitudes" : "eastings and northings";

    private Locations InOwnUnit(PointSet points)
    {
        Locations at = points.At;
        if (at.IsGeographic || points.Unit is not { } theirs)
            return at;

        Unit? own = IsGeographic ? Crs?.Unit : Unit;
        double scale = theirs.Factor / (own?.Factor ?? 1);
        return new(at.East.Select(east => east * scale), at.North.Select(north => north * scale), isGeographic: false);
    }
}
