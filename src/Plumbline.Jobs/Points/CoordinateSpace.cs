namespace Plumbline.Jobs;

/// <summary>The coordinates that a job works in: those of its main input.</summary>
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

    public static CoordinateSpace Of(PointSet points, Crs? crs, Result result)
    {
        var space = new CoordinateSpace(
            points.At.IsGeographic,
            points.At.IsGeographic ? null : points.Unit ?? crs?.Unit,
            crs
        );
        if (space.Unit is { } own && crs?.Unit is { } theirs && Math.Abs(own.Factor / theirs.Factor - 1) > 1e-5)
        {
            throw points.File.Error(
                $"its coordinates are in {own.Name}, and those of {crs.Name} are in {theirs.Name}. Check --crs."
            );
        }
        space.Describe(result);
        return space;
    }

    public void Describe(Result result)
    {
        result.Space = this;
        string text =
            IsGeographic ? "longitude and latitude; distances are chords on GRS80"
            : Crs is { IsProjected: true } ? $"{Crs.Name}, in {Unit?.Name}"
            : Unit is null ? "planar, in any one unit (metres where a length has a unit)"
            : $"planar, in {Unit.Name}";
        result.Assumptions.Add(Entry.Of("coordinates", "Coordinates", text));
        if (Crs is { LacksDatumShift: true })
            result.Warnings.Add(
                $"{Crs.Name} is on an older datum, and its .prj has no TOWGS84. Longitudes and latitudes stay on that datum, which may be some hundred metres from WGS 84."
            );
    }

    /// <summary>The points of another file in these coordinates.</summary>
    public Locations Adopt(PointSet points)
    {
        Locations at = points.At;
        if (
            !at.IsGeographic
            && points.Unit is { } own
            && (own.Factor / ((IsGeographic ? Crs?.Unit : Unit)?.Factor ?? 1)) is var scale
            && scale != 1
        )
        {
            at = at with { East = Vectors.Scaled(at.East, scale), North = Vectors.Scaled(at.North, scale) };
        }
        return at.IsGeographic == IsGeographic ? at
            : Crs is { IsProjected: true } ? Crs.Convert(at, IsGeographic)
            : throw points.File.Error(
                $"its positions are {Kind(at.IsGeographic)}, and those of the data are {Kind(IsGeographic)}. Give the system of the projected ones with --crs."
            );
    }

    /// <summary>Converts to longitude and latitude, or to the projected system, where that is possible.</summary>
    public Placement Placement(bool geographic) =>
        geographic == IsGeographic || Crs is not { IsProjected: true }
            ? (east, north) => (east, north)
            : (east, north) => Crs.Convert(east, north, geographic);

    /// <summary>A figure with equal axes.</summary>
    /// <param name="title">Its title.</param>
    /// <param name="caption">Its caption.</param>
    /// <param name="region">Roughly what it shows.</param>
    /// <param name="layers">Its layers.</param>
    public Figure Map(string title, string caption, Region region, params Layer[] layers) =>
        new(
            title,
            caption,
            IsGeographic ? "Longitude [°]" : Labelled("Easting", Unit?.Name),
            IsGeographic ? "Latitude [°]" : Labelled("Northing", Unit?.Name),
            layers
        )
        {
            XScale = IsGeographic ? Math.Max(0.1, Math.Cos(double.DegreesToRadians(region.CentreNorth))) : 1,
        };

    /// <summary>Positions for a map of the region, in one piece across 180°.</summary>
    public (double X, double Y)[] Plot(Locations at, Region region) =>
        Vectors.Build(at.Count, i =>
            (IsGeographic ? Grs80.Unwrap(at.East[i], region.CentreEast) : at.East[i], at.North[i])
        );

    public static string Labelled(string name, string? unit) => unit is null ? name : $"{name} [{unit}]";

    private static string Kind(bool geographic) => geographic ? "longitudes and latitudes" : "eastings and northings";
}
