namespace Plumbline.Jobs.Fields;

/// <summary>A geoid model, looked up at the job's positions. Of a large file, only the window that is needed is read.</summary>
internal sealed class GeoidModel
{
    public static readonly OptionSpec Option = new(
        "--geoid",
        "GRID",
        "A geoid model to correct: GeoTIFF, GTX, ISG, GRAVSOFT, ESRI ASCII or XYZ."
    )
    {
        IsInput = true,
    };
    public static readonly OptionSpec ColumnsOption = new(
        "--geoid-columns",
        "LIST",
        "Like --columns, for a geoid model that is a list of nodes."
    );

    private const int LargestReadWhole = 250_000;

    private readonly CoordinateSpace space;
    private readonly Func<RegionChoice, Grid>? read;
    private Grid? grid;
    private Region? window;

    /// <summary>A model that was saved with a fit.</summary>
    public GeoidModel(string name, Grid grid, CoordinateSpace space) =>
        (Name, this.grid, this.space) = (name, grid, space);

    private GeoidModel(InputFile file, GridReadOptions xyz, List<string> notes, CoordinateSpace space) =>
        (Name, this.space, read) = (file.Name, space, choose =>
        {
            GridFile model = GridFile.Read(file, xyz with { Choose = choose });
            notes.AddRange(model.Notes);
            return model.Grid;
        });

    public string Name { get; }

    public static GeoidModel? Open(Request request, ResultBuilder result, Locations data)
    {
        if (request.File(Option) is not { } file)
            return null;
        CoordinateSpace space = result.Space!;
        var notes = new List<string>();
        Locations[] near = space.Crs is { IsProjected: true } crs
            ? [data, crs.Convert(data, !data.IsGeographic)]
            : [data];
        var table = new TableOptions
        {
            Columns = request.Text(ColumnsOption),
            Settings = file.Settings with { Columns = ColumnsOption.Name },
        };
        var model = new GeoidModel(file, new() { Table = table, Near = near }, notes, space);
        GridGeometry g = model.Cover(data).Geometry;
        result.Assumptions.Add(
            Entry.Of(
                "geoid",
                "Geoid model",
                string.Join("; ", [$"{file.Name}, nodes {g.StepEast:G6} x {g.StepNorth:G6} apart, bilinear", .. notes])
            )
        );
        return model;
    }

    /// <summary>NaN where the model has no value.</summary>
    public double[] Lookup(Locations at)
    {
        if (at.Count == 0)
            return [];
        Grid nodes = Cover(at);
        Locations own = InGridCoordinates(at, nodes.Geometry);
        return Vectors.Build(at.Count, i => nodes.Interpolate(own.East[i], own.North[i]));
    }

    /// <summary>The nodes around the positions. The window is read with a margin as wide as they are spread, so it is seldom read again.</summary>
    public Grid Cover(Locations at)
    {
        if (grid is not null && (window is not { } held || Holds(held, InGridCoordinates(at, grid.Geometry).Bounds())))
            return grid;
        return grid = read!(whole =>
        {
            Region box = InGridCoordinates(at, whole).Bounds();
            double margin = Math.Clamp(Math.Max(box.Width, box.Height), 20 * whole.StepNorth, 150 * whole.StepNorth);
            return window = (long)whole.Columns * whole.Rows <= LargestReadWhole ? null : box.Grown(margin, margin);
        });
    }

    private bool Holds(Region held, Region box) =>
        box.South >= held.South
        && box.North <= held.North
        && Math.Abs(
            (grid!.Geometry.IsGeographic ? Longitudes.Unwrap(box.CentreEast, held.CentreEast) : box.CentreEast)
                - held.CentreEast
        )
            <= (held.Width - box.Width) / 2;

    private Locations InGridCoordinates(Locations at, GridGeometry g) =>
        g.IsGeographic == at.IsGeographic ? at
        : space.Crs is { IsProjected: true } crs ? crs.Convert(at, g.IsGeographic)
        : throw new PlumblineException(
            $"{Name}: the geoid model is {(g.IsGeographic ? "in degrees and the points are projected" : "projected and the points are in degrees")}. Give the projected system with --crs."
        );
}
