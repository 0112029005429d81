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
    /// <summary>Data with coordinates beyond this are on a map projection, where no outline has small numbers.</summary>
    private const double LargestSiteCoordinate = 1e4;

    public bool KnowsLonLat => IsGeographic || Crs is { IsProjected: true };

    /// <summary>The length of the unit that distances are in. Where none is named, it is taken for a metre.</summary>
    public double MetresPerUnit => IsGeographic ? 1 : Unit?.Factor ?? 1;

    /// <summary>The unit of distances as they are printed.</summary>
    public string? LengthName => IsGeographic || Unit is not null ? "m" : null;

    /// <summary>The unit of eastings and northings: its own, or those that its degrees are projected to.</summary>
    public Unit? PlanUnit => IsGeographic ? Crs?.Unit : Unit;

    /// <summary>The system of these very coordinates; null for planar ones of no known system.</summary>
    public ReferenceSystem? SystemOfPositions => IsGeographic ? Crs?.Geographic ?? ReferenceSystem.Wgs84 : Crs;

    /// <summary>The coordinates of a main input, once its unit is found to agree with that of the system.</summary>
    public static CoordinateSpace Of(PointSet points, ReferenceSystem? crs)
    {
        crs = SystemOf(points, crs);
        WarnOfMergedDatums(points, crs);
        if (points.At.IsGeographic)
            return OfDegrees(points, crs);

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
        ReferenceSystem? theirs = points.System ?? ImpliedSystem(points.File, points.At);
        if (!NeedsConversionFrom(theirs))
        {
            WarnOfMergedDatums(points, SystemOfPositions);
            return Adopt(InOwnUnit(points.At, points.Unit), points.File);
        }

        string way =
            theirs.SharesDatumWith(SystemOfPositions!) || theirs.ShiftAccuracy == 0 ? "" : $", by {theirs.ShiftPhrase}";
        points.Records.Table.AddNote($"converted from {theirs.Name}{way}");
        return Convert(points.At, theirs, points.File);
    }

    /// <summary>The vertices of a line or a ring in these coordinates.</summary>
    /// <param name="at">The vertices, as their file has them.</param>
    /// <param name="source">That file.</param>
    /// <param name="data">The data. Beside a site grid without a system, small numbers are that grid's, and no degrees.</param>
    public Locations AdoptShape(Locations at, ShapeSource source, Locations data)
    {
        ReferenceSystem? theirs = source.System ?? ImpliedSystem(source.File, at);
        if (NeedsConversionFrom(theirs))
            return Convert(at, theirs, source.File);

        bool isOnProjection = data.East[0] > LargestSiteCoordinate && data.North[0] > LargestSiteCoordinate;
        var own = new Locations(at.East, at.North, at.IsGeographic && (KnowsLonLat || isOnProjection));

        // A drawing of the same site has the unit of data that name none, and any foot that it names is theirs.
        bool isInOtherUnit = PlanUnit is { } unit && source.Unit?.IsAlike(unit) == false;
        return Adopt(isInOtherUnit ? InOwnUnit(own, source.Unit) : own, source.File);
    }

    /// <summary>
    /// GeoJSON is in WGS 84 without saying so. That needs telling only where these are degrees on another datum, as all
    /// other degrees are taken for WGS 84 anyway.
    /// </summary>
    public ReferenceSystem? ImpliedSystem(InputFile file, Locations at) =>
        Crs is { IsProjected: false, ReachesWgs84: true } && at.IsGeographic && GeoJsonReader.Recognises(file)
            ? ReferenceSystem.Wgs84
            : null;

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

    private static CoordinateSpace OfDegrees(PointSet points, ReferenceSystem? crs)
    {
        var space = new CoordinateSpace(IsGeographic: true, Unit: null, crs);
        if (points.System is null && space.NeedsConversionFrom(space.ImpliedSystem(points.File, points.At)))
        {
            Notice notice = points.File.Notice(
                "datums-differ",
                $"GeoJSON is in WGS 84, but this is taken for {crs!.Name}."
            );
            points.Records.WarnOnce(
                notice with
                {
                    Remedy = $"If it is in WGS 84, leave out {points.File.Settings.Crs}.",
                }
            );
        }
        return space;
    }

    /// <summary>Two modern datums both count as WGS 84, though their plate may have moved by metres between them.</summary>
    private static void WarnOfMergedDatums(PointSet points, ReferenceSystem? ofRun)
    {
        if (
            points.System is not { ShiftAccuracy: not 0 } own
            || ofRun is not { ShiftAccuracy: not 0 }
            || own.SharesDatumWith(ofRun)
        )
            return;

        Notice notice = points.File.Notice(
            "datums-differ",
            $"it is in {own.Name}, and is taken for {ofRun.Name} as it stands. Their datums may differ by a metre or two."
        );
        points.Records.WarnOnce(notice with { Remedy = "Where that matters, bring the files onto one datum first." });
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

    private Locations InOwnUnit(Locations at, Unit? theirs)
    {
        if (at.IsGeographic || theirs is null)
            return at;

        double scale = theirs.Factor / (PlanUnit?.Factor ?? 1);
        return at.WithCoordinates(
            at.East.Select(east => east * scale),
            at.North.Select(north => north * scale),
            isGeographic: false
        );
    }
}
