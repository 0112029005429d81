using System.Diagnostics.CodeAnalysis;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>The coordinates that a run works in: those of its main input.</summary>
/// <param name="IsGeographic">Whether they are longitudes and latitudes.</param>
/// <param name="Unit">The unit of planar coordinates, if anything names it.</param>
/// <param name="Crs">The system of any projected coordinates, in this input or another.</param>
internal sealed record CoordinateSpace(bool IsGeographic, Unit? Unit, ReferenceSystem? Crs)
{
    public bool KnowsLonLat => IsGeographic || Crs is { IsProjected: true };

    /// <summary>The length of the unit that distances are in. Where none is named, it is taken for a metre.</summary>
    public double MetresPerUnit => IsGeographic ? 1 : Unit?.Factor ?? 1;

    /// <summary>The unit of distances as they are printed.</summary>
    public string? LengthName => IsGeographic || Unit is not null ? "m" : null;

    /// <summary>The system of these very coordinates; null for planar ones of no known system.</summary>
    private ReferenceSystem? SystemOfPositions => IsGeographic ? Crs?.Geographic ?? ReferenceSystem.Wgs84 : Crs;

    /// <summary>The coordinates of a main input, once its unit is found to agree with that of the system.</summary>
    public static CoordinateSpace Of(PointSet points, ReferenceSystem? crs)
    {
        crs = SystemOf(points, crs);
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
        if (!NeedsConversionFrom(points.System))
            return Adopt(InOwnUnit(points), points.File);

        ReferenceSystem theirs = points.System;
        string way =
            theirs.SharesDatumWith(SystemOfPositions!) || theirs.ShiftAccuracy == 0 ? "" : $", by {theirs.ShiftPhrase}";
        points.Records.Table.AddNote($"converted from {theirs.Name}{way}");
        return Convert(points.At, theirs, points.File);
    }

    /// <summary>Whether a file's own system is known to differ from these coordinates.</summary>
    public bool NeedsConversionFrom([NotNullWhen(true)] ReferenceSystem? theirs) =>
        theirs is not null && SystemOfPositions is { } own && !theirs.IsEquivalentTo(own);

    /// <summary>Positions in a system that <see cref="NeedsConversionFrom"/>, in these coordinates.</summary>
    public Locations Convert(Locations at, ReferenceSystem theirs, InputFile file)
    {
        try
        {
            return theirs.ConvertTo(SystemOfPositions!, at);
        }
        catch (PlumblineException e) when (e.Notice.Code == "bad-data")
        {
            throw file.Error(
                "bad-file",
                $"it is in {theirs.Name}, and no shift is known to the datum of {SystemOfPositions!.Name}.",
                "Bring both files into one system."
            );
        }
    }

    /// <summary>The system that the file names, which the user's must not contradict.</summary>
    private static ReferenceSystem? SystemOf(PointSet points, ReferenceSystem? given)
    {
        if (points.System is not { } own || given is null)
            return given ?? points.System;
        if (
            own.IsEquivalentTo(given)
            || (given.IsProjected && own.IsEquivalentTo(given.Geographic))
            || (given.IsProjected && own.IsEquivalentTo(ReferenceSystem.Wgs84))
        )
            return given;

        InputFile file = points.File;
        throw file.Error(
            "bad-file",
            $"it is in {own.Name} by its own account, but {file.Settings.Crs} says {given.Name}.",
            $"Leave out {file.Settings.Crs}, or mend the file."
        );
    }

    private Locations Adopt(Locations at, InputFile file)
    {
        if (at.IsGeographic == IsGeographic)
            return at;
        if (Crs is { IsProjected: true })
            return Crs.Convert(at, IsGeographic);
        throw file.Error(
            "bad-file",
            $"its positions are {KindOf(at.IsGeographic)}, and those of the data are {KindOf(IsGeographic)}.",
            $"Give the system of the projected ones with {file.Settings.Crs}."
        );
    }

    /// <summary>Converts to WGS 84, or to the projected system, where that is possible.</summary>
    public Placement Placement(bool geographic)
    {
        if (geographic && Crs is not null && Crs.IsProjected != IsGeographic)
            return Placements.ToWgs84(Crs);
        return !geographic && IsGeographic && Crs is { IsProjected: true }
            ? Placements.ToProjected(Crs)
            : Placements.Unchanged;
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
