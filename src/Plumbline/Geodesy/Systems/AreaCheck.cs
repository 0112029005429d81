using Plumbline.Geodesy.Projections;

namespace Plumbline.Geodesy.Systems;

/// <summary>Holds positions against a system's area of use, and looks for the slip that has put them outside.</summary>
internal sealed class AreaCheck(SystemDefinition system, SystemMapping mapping)
{
    /// <summary>In degrees. A survey may well reach this far beyond a zone's edge.</summary>
    private const double Margin = 0.5;

    /// <summary>About so many positions are looked at.</summary>
    private const int SampleSize = 1000;

    /// <summary>A slip explains it if it brings this share of them inside.</summary>
    private const double LeastShare = 0.9;

    private static readonly (string Name, double Metres)[] OtherUnits =
    [
        ("metres", 1),
        ("feet", 0.3048),
        ("kilometres", 1000),
        ("millimetres", 0.001),
    ];

    /// <summary>Null if the positions lie inside, or the area is not known.</summary>
    public Notice? Warning(Locations positions)
    {
        PlanarPosition[] sample = SampleOf(positions);
        int outside = sample.Count(at => !IsInside(at, positions.IsGeographic));
        if (system.Area is not { } area || outside == 0)
            return null;

        string bounds = FormattableString.Invariant(
            $"longitudes {area.West} to {Longitudes.Unwrap(area.East, 1e-9):0.##} and latitudes {area.South} to {area.North}"
        );
        string message =
            $"{(outside == sample.Length ? "The" : "Some")} points lie outside the area of use of {system.Name}, which has the {bounds}.";
        return new("outside-area-of-use", message) { Remedy = Advice(positions) };
    }

    /// <summary>The slips that would bring the positions inside, or else what to check.</summary>
    public string Advice(Locations positions)
    {
        PlanarPosition[] sample = SampleOf(positions);
        bool Mends(Func<PlanarPosition, PlanarPosition> change) =>
            system.Area is not null
            && sample.Count(at => IsInside(change(at), positions.IsGeographic)) >= LeastShare * sample.Length;

        List<string> slips = [];
        if (Mends(at => new(at.Northing, at.Easting)))
            slips.Add("with their two coordinates swapped");
        if (
            system.Projection is { Method: ProjectionMethod.Krovak } or { Axes: not AxisDirections.EastNorth }
            && (Mends(at => new(-at.Easting, -at.Northing)) || Mends(at => new(-at.Northing, -at.Easting)))
        )
            slips.Add("with the signs of their coordinates changed");
        foreach ((string name, double metres) in positions.IsGeographic ? [] : OtherUnits)
        {
            double factor = metres / system.Projection!.MetresPerUnit;
            if (Math.Abs(factor - 1) > 1e-3 && Mends(at => new(factor * at.Easting, factor * at.Northing)))
                slips.Add($"if their coordinates were in {name}");
        }

        bool areMostlyInside = Mends(at => at);
        return slips.Count == 0 || areMostlyInside
            ? "Check the system, and the order and the unit of the coordinates."
            : $"They would lie inside {Wording.List(slips, conjunction: "or")}.";
    }

    private static PlanarPosition[] SampleOf(Locations positions)
    {
        int stride = 1 + positions.Count / SampleSize;
        return
        [
            .. Enumerable
                .Range(0, positions.Count)
                .Where(i => i % stride == 0 && !double.IsNaN(positions.East[i] + positions.North[i]))
                .Select(i => new PlanarPosition(positions.East[i], positions.North[i])),
        ];
    }

    private bool IsInside(PlanarPosition at, bool isGeographic)
    {
        if (system.Area is not { } area)
            return true;
        if ((isGeographic ? SystemMapping.InRadians(at) : mapping.Locate(at)) is not { } found)
            return false;

        (double lon, double lat) = SystemMapping.InDegrees(found);
        Region wide = area.Grown(Margin, Margin);
        return Math.Abs(Longitudes.Unwrap(lon - wide.CentreEast, 0)) <= wide.Width / 2
            && lat >= wide.South
            && lat <= wide.North;
    }
}
