using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Gridding;

/// <summary>Where a grid lies, and which of its nodes are left blank.</summary>
public sealed record GridOptions
{
    /// <summary>
    /// The bounds of the grid, with the first node at their south-west corner. If null, the grid covers the data, with
    /// nodes on whole multiples of the step so that they line up between runs.
    /// </summary>
    public Region? Region { get; init; }

    /// <summary>
    /// Nodes further than this from any data are blank; infinity fills them all. It is in the unit of planar data, or
    /// in metres for geographic data. If null, it is the largest of a tenth of the data's diagonal, twice their mean
    /// spacing, and one and a half steps.
    /// </summary>
    public double? MaxDistance { get; init; }

    /// <summary>
    /// Nodes outside this are blank. It is in the coordinates of the data. Without a <see cref="Region"/>, the grid covers
    /// it in place of the data.
    /// </summary>
    public Boundary? Boundary { get; init; }

    /// <summary>
    /// For geographic data, a projected system in which the step and <see cref="Region"/> are meant. The nodes are
    /// still longitudes and latitudes, as <see cref="GridLayout.ToGeographic"/> chooses them.
    /// </summary>
    public CoordinateSystem? MeasuredIn { get; init; }

    /// <summary>Whether a region can bound a grid: its edges are in order, and on the globe if in degrees.</summary>
    public static bool IsSound(Region region, bool isGeographic)
    {
        if (!(region.Width > 0 && region.Height > 0))
            return false;
        return !isGeographic || region is { South: >= -90, North: <= 90, West: >= -360 and <= 360, Width: <= 360 };
    }

    /// <summary>Refuses what cannot be meant for these data.</summary>
    internal static GridOptions Checked(GridOptions? options, Locations data)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentOutOfRangeException.ThrowIfZero(data.Count, nameof(data));
        data.Validate();
        options ??= new();
        if (options.MaxDistance is not (null or > 0))
            throw new ArgumentException("The largest distance must be a positive number.", nameof(options));
        if (options.Boundary is { } boundary && boundary.IsGeographic != data.IsGeographic)
            throw new ArgumentException("The boundary and the data differ in their kind of position.", nameof(options));
        if (options.MeasuredIn is { } system && !(system.IsProjected && data.IsGeographic))
            throw new ArgumentException("MeasuredIn needs geographic data and a projected system.", nameof(options));
        if (options.Region is { } region && !IsSound(region, data.IsGeographic && options.MeasuredIn is null))
            throw new ArgumentException("The region's edges are out of order, or off the globe.", nameof(options));
        return options;
    }
}
