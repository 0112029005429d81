using Plumbline.Formats;
using Plumbline.Formats.Grids;

namespace Plumbline.Jobs.Results;

/// <summary>Writes a result's grid on the nodes that a format needs, and tells how PROJ uses the file.</summary>
internal static class GridOutput
{
    public static UsageException NoGrid(string name) =>
        new($"-o {name}: this format holds a grid. Give its spacing with --grid STEP.");

    public static WritingNotes Write(Result result, string name, IOutputs outputs)
    {
        string extension = ResultWriter.ExtensionOf(name);
        OutputGrid grid = GridFor(result, name, extension);
        GridFormats.Write(name, grid, outputs);

        List<Notice> notices = [];
        if (grid.Wkt is null && IsTiff(extension))
            notices.Add(LacksSystem(name));

        // One recipe is enough, however many files of the grid are written.
        Recipe? recipe = result.Recipes.Count == 0 ? ProjRecipe(grid, name, extension) : null;
        if (recipe is not null && grid.Kind == GridKind.Velocity && result.GridHasBlanks)
            notices.Add(BlanksStopProj(name));
        return new(notices, recipe);
    }

    private static bool IsTiff(string extension) => extension is ".tif" or ".tiff";

    private static OutputGrid GridFor(Result result, string name, string extension)
    {
        OutputGrid grid = result.Grid ?? throw NoGrid(name);
        if (grid.Geometry.IsGeographic || !GridFormats.NeedsGeographic(extension, grid.Kind))
            return grid;
        if (result.GeographicGrid is { } geographic)
            return geographic.Value;
        if (IsTiff(extension))
            return grid;
        throw new UsageException(
            $"-o {name}: this format holds only longitudes and latitudes. "
                + "Give the system of the coordinates with --crs."
        );
    }

    /// <summary>Null for a file that PROJ cannot use.</summary>
    private static Recipe? ProjRecipe(OutputGrid grid, string name, string extension)
    {
        if (!grid.Geometry.IsGeographic)
            return null;

        // PROJ looks for a bare name among its own grids.
        string path = Path.IsPathRooted(name) || name.StartsWith('.') ? name : $"./{name}";
        string grids = ShellWord.Quote($"+grids={path}");
        return grid.Kind switch
        {
            GridKind.Geoid when IsTiff(extension) || extension == ".gtx" => new(
                "PROJ turns lines of 'lon lat h' into 'lon lat H' with",
                $"cct -t 0 -d 8 +proj=vgridshift {grids} +multiplier=-1"
            ),
            GridKind.Velocity when IsTiff(extension) => new(
                "PROJ moves lines of 'lon lat h' on by ten years with",
                "cct -t 0 -d 10 +proj=pipeline +ellps=GRS80 +step +proj=cart "
                    + $"+step +proj=deformation +dt=10 {grids} +step +inv +proj=cart"
            ),
            _ => null,
        };
    }

    private static Notice LacksSystem(string name) =>
        new(
            "output-without-system",
            $"{name} has no coordinate system, so a GIS will ask for one and PROJ cannot use it."
        )
        {
            Remedy = "Give --crs.",
            File = name,
        };

    private static Notice BlanksStopProj(string name) =>
        new("output-with-blanks", $"{name} has blank nodes, beside which PROJ gives no result.")
        {
            Remedy = "For PROJ, write it with --no-blank.",
            File = name,
        };
}
