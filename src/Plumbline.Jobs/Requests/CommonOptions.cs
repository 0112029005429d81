using Plumbline.Formats;

namespace Plumbline.Jobs.Requests;

/// <summary>The options that mean the same in every job that has them.</summary>
internal static class CommonOptions
{
    public static readonly OptionSpec Columns = new(
        "--columns",
        "LIST",
        "The roles of the columns, by position (id,lon,lat,-,value; pnezd; penzd) or by header (value=rainfall)."
    );
    public static readonly OptionSpec Units = new(
        "--unit",
        "ROLE=UNIT",
        "The unit of columns whose header names none, in every table, such as sigma=mm, length=km, height=ft or "
            + "velocity=m/yr; repeatable."
    )
    {
        IsRepeatable = true,
    };
    public static readonly OptionSpec At = OptionSpec.File("--at", "Predict at these points, in their order.");
    public static readonly OptionSpec AtColumns = new("--at-columns", "LIST", "Like --columns, for the file of --at.");
    public static readonly OptionSpec Check = OptionSpec.File(
        "--check",
        "Compare with these known values, which take no part in the fit."
    );
    public static readonly OptionSpec Grid = new(
        "--grid",
        "STEP",
        "Predict on grid nodes this far apart, in the unit of the input's coordinates."
    );
    public static readonly OptionSpec Region = new(
        "--region",
        "W/E/S/N",
        "The bounds of the grid. By default it covers the data."
    );
    public static readonly OptionSpec Tile = new(
        "--tile",
        "I/N",
        "Compute only the I-th of N strips of the grid, with the very values of the whole."
    );
    public static readonly OptionSpec MaxDistance = new(
        "--max-distance",
        "LENGTH",
        "Blank the nodes further than this from any data. The default is printed."
    );
    public static readonly OptionSpec NoBlank = OptionSpec.Switch(
        "--no-blank",
        "Fill every node, however far from the data."
    );
    public static readonly OptionSpec Contours = new(
        "--contours",
        "STEP",
        "Trace contours at this interval, for -o FILE.dxf or -o FILE.geojson."
    );
    public static readonly OptionSpec Smooth = OptionSpec.Switch("--smooth", "Round the corners of the contours.");
    public static readonly OptionSpec Crs = new(
        "--crs",
        "CODE|NAME|FILE.prj",
        "The coordinate system: by its EPSG code, such as 27700 or EPSG:27700, by its name, or by a .prj file."
    )
    {
        IsInput = true,
    };
    public static readonly OptionSpec Save = new("--save", "MODEL", "Save the fitted model, for 'plumbline predict'.")
    {
        IsOutput = true,
    };
    public static readonly OptionSpec Seed = new("--seed", "N", "The seed of anything random (default 1).");
    public static readonly OptionSpec Sheet = new(
        "--sheet",
        "NAME",
        "The sheet to read, where the main input is a workbook."
    );
    public static readonly OptionSpec AtSheet = new("--at-sheet", "NAME", "Like --sheet, for the file of --at.");
    public static readonly OptionSpec CheckSheet = new(
        "--check-sheet",
        "NAME",
        "Like --sheet, for the file of --check."
    );
    public static readonly OptionSpec Separator = OptionSpec.Choice(
        "--separator",
        "What separates the cells of the main input, if it is not recognised.",
        "comma",
        "semicolon",
        "tab",
        "pipe",
        "space"
    );
    public static readonly OptionSpec DecimalMark = OptionSpec.Choice(
        "--decimal",
        "The decimal mark, where a number such as 1,234 leaves it in doubt.",
        "point",
        "comma"
    );
    public static readonly OptionSpec Encoding = new(
        "--encoding",
        "NAME",
        "The code page of text that is not Unicode, such as windows-1250."
    );

    public static readonly OptionSpec Skip = new("--skip", "N", "Pass over so many opening lines of the main input.");

    /// <summary>What the readers' advice calls these options. A table with options of its own renames those.</summary>
    public static readonly SettingNames SettingNames = new()
    {
        Columns = Columns.Name,
        Units = Units.Name,
        Sheet = null,
        Skip = Skip.Name,
        DecimalMark = $"{DecimalMark.Name} point or {DecimalMark.Name} comma",
        Encoding = Encoding.Name,
        Crs = Crs.Name,
        Gridding = $"'plumbline surface {Grid.Name}'",
        TurningPoints = "--turning-points",
        Misuse = message => new UsageException(message),
    };

    /// <summary>For every job that reads tables.</summary>
    public static OptionSpec[] Tables => [Columns, Units, Sheet, Skip, Separator, DecimalMark, Encoding, Seed];

    /// <summary>For every job that predicts on a map.</summary>
    public static OptionSpec[] Targets => [At, AtColumns, AtSheet, Grid, Region, MaxDistance, NoBlank, Crs];
}
