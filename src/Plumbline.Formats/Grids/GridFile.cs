using Plumbline.Geodesy;
using Plumbline.Surfaces.Gridding;
using static System.FormattableString;

namespace Plumbline.Formats.Grids;

/// <summary>
/// A grid in a file: GeoTIFF (<c>.tif</c>), NOAA's GTX (<c>.gtx</c>), ISG (<c>.isg</c>), GRAVSOFT (<c>.gri</c>), ESRI
/// ASCII (<c>.asc</c>), Surfer's text grid (<c>.grd</c>), or a list of nodes (<c>.xyz</c>).
/// </summary>
public sealed class GridFile : DataFile
{
    internal GridFile(InputFile file, Grid grid, IReadOnlyList<string> notes, IEnumerable<Notice> notices)
        : base(file, Describe(file, grid.Geometry, notes), notices)
    {
        Grid = grid;
        Notes = notes;
    }

    /// <summary>The first band, with NaN where it is unknown. It is in metres where the file names a unit.</summary>
    public Grid Grid { get; }

    /// <summary>The coordinate system that the file names; null if it names none that can be used.</summary>
    public ReferenceSystem? CoordinateSystem { get; private set; }

    /// <summary>What was assumed in reading, as phrases.</summary>
    internal IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a grid, or a region of it. Its format is told by its content, or else by its extension.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">The region, and the columns of a list of nodes.</param>
    /// <exception cref="PlumblineException">
    /// The file is missing or damaged, or has over 200 million nodes to keep.
    /// </exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static GridFile Read(InputFile file, GridReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        options ??= new();
        options.Validate();
        GridFile read = GridFormats.Read(file, options);
        read.CoordinateSystem = GridSystems.Of(file).Crs;
        return read;
    }

    /// <summary>Writes a grid in the format of the path's extension. A write that fails replaces no file.</summary>
    /// <param name="path">The file. An ESRI ASCII grid whose system is known gets a <c>.prj</c> beside it.</param>
    /// <param name="grid">
    /// The grid. GTX and GRAVSOFT hold only geographic ones, and ESRI ASCII only square cells.
    /// </param>
    /// <param name="options">Its system and unit.</param>
    /// <exception cref="ArgumentException">
    /// The format is not known or does not suit the grid, or the folder is missing.
    /// </exception>
    /// <exception cref="PlumblineException">The file cannot be written, or a value is too large for GTX.</exception>
    public static void Write(string path, Grid grid, GridWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(grid);
        WriteBands(path, grid, sigmas: null, options ?? new());
    }

    /// <summary>
    /// Like <see cref="Write"/>, for a surface and its sigma. A GeoTIFF holds the sigma as its second band. The other
    /// formats hold it in a second file, named like <c>geoid_sigma.gtx</c>.
    /// </summary>
    /// <inheritdoc cref="Write"/>
    public static void WriteWithSigma(string path, SurfaceGrid grid, GridWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(grid);
        WriteBands(path, grid.Values, grid.Sigmas, options ?? new());
    }

    private static string Describe(InputFile file, GridGeometry nodes, IReadOnlyList<string> notes)
    {
        string spacing = Invariant($"{file.Name}, nodes {nodes.StepEast:G6} x {nodes.StepNorth:G6} apart");
        return string.Join("; ", [spacing, .. notes]);
    }

    private static void WriteBands(string path, Grid values, Grid? sigmas, GridWriteOptions options)
    {
        RequireSuitableFormat(path, values.Geometry);
        if (!values.Geometry.IsGeographic && options.CoordinateSystem is { IsProjected: false })
            throw new ArgumentException("The system of a planar grid must be projected.", nameof(options));

        string? unit = options.Unit ?? (options.IsGeoid ? Unit.Metre.Name : null);
        List<Band> bands = [new(options.IsGeoid ? "undulation" : "value", unit)];
        if (sigmas is not null)
            bands.Add(new("sigma", unit));

        GridKind kind = options.IsGeoid ? GridKind.Geoid : GridKind.Plain;
        using var output = new OutputGrid(values.Geometry, bands, kind, options.CoordinateSystem);
        output.Append(sigmas is null ? [values.Values] : [values.Values, sigmas.Values]);
        OutputFiles.Replace(outputs => GridFormats.Write(path, output, outputs));
    }

    private static void RequireSuitableFormat(string path, GridGeometry nodes)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (!GridFormats.Extensions.Contains(extension))
        {
            string known = Wording.List(GridFormats.Extensions, conjunction: "or");
            throw new ArgumentException($"The name of a grid file must end in {known}.", nameof(path));
        }
        if (!nodes.IsGeographic && GridFormats.NeedsGeographic(extension, GridKind.Plain))
        {
            throw new ArgumentException(
                "This format holds only longitudes and latitudes. GridLayout.ToGeographic lays such nodes.",
                nameof(path)
            );
        }
        if (extension == ".asc" && !EsriAscii.CanHold(nodes))
            throw new ArgumentException("This format holds only grids whose two steps are equal.", nameof(path));
    }
}
