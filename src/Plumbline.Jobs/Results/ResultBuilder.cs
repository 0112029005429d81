using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Jobs.Results;

/// <summary>
/// Gathers the parts of a <see cref="Result"/>, in the order in which they are shown. It is made after the computation,
/// and can only be written to, so that no decision can hang on what has been presented.
/// </summary>
/// <param name="job">The job that found the result.</param>
/// <param name="log">What reading the inputs had to tell. It comes before what is added here.</param>
/// <param name="space">The coordinates of all positions in the result; null if it has none.</param>
internal sealed class ResultBuilder(Job job, InputLog log, CoordinateSpace? space = null)
{
    private readonly List<string> lead = [];
    private readonly List<Entry> summary = [];
    private readonly List<Entry> assumptions = [];
    private readonly List<Notice> notices = [];
    private readonly List<OutputTable> tables = [];
    private readonly List<string> shownTables = [];
    private readonly List<Func<IEnumerable<Figure>>> figures = [];
    private readonly List<Attachment> attachments = [];
    private readonly List<Recipe> recipes = [];
    private string title = job.Title;
    private Func<double, double, Probed[]>? probe;
    private IReadOnlyList<Contour>? contours;
    private GridPart? gridPart;
    private MeshOutput? mesh;
    private string? mainTable;

    /// <summary>Takes the place of the job's own title.</summary>
    public void SetTitle(string value) => title = value;

    /// <summary>Adds a paragraph to the answer at the top.</summary>
    public void AddLead(string paragraph) => lead.Add(paragraph);

    public void AddSummary(params IEnumerable<Entry> entries) => summary.AddRange(entries);

    /// <summary>Adds something that the computation assumed, after what the readers did.</summary>
    public void AddAssumption(Entry entry) => assumptions.Add(entry);

    public void AddNotices(params IEnumerable<Notice> found) => notices.AddRange(found);

    public void AddTable(OutputTable table) => tables.Add(table);

    /// <summary>Adds a table that the console shows too, whatever files are written.</summary>
    public void AddShownTable(OutputTable table)
    {
        tables.Add(table);
        shownTables.Add(table.Name);
    }

    /// <summary>Adds figures, which are drawn only if a report is written.</summary>
    public void AddFigures(Func<IEnumerable<Figure>> draw) => figures.Add(draw);

    public void AddRecipe(Recipe recipe) => recipes.Add(recipe);

    public void Attach(string fileName, Action<Stream> write) => attachments.Add(new(fileName, write));

    public void SetProbe(Func<double, double, Probed[]> value) => probe = value;

    public void SetContours(IReadOnlyList<Contour> value) => contours = value;

    public void SetMesh(MeshOutput value) => mesh = value;

    /// <summary>Names the table that a CSV file holds, in place of the predictions or the points.</summary>
    public void SetMainTable(string name) => mainTable = name;

    public void SetGrid(OutputGrid grid, Lazy<OutputGrid>? geographicGrid, bool hasBlanks) =>
        gridPart = new(grid, geographicGrid, hasBlanks);

    public Result Build()
    {
        IEnumerable<string> keysThatDoNotApply = job.Keys.Except(summary.Select(entry => entry.Key));
        return new(job.Name, title)
        {
            Space = space,
            Probe = probe,
            Contours = contours,
            Mesh = mesh,
            MainTableName = mainTable,
            Grid = gridPart?.Grid,
            GeographicGrid = gridPart?.Geographic,
            GridHasBlanks = gridPart is { HasBlanks: true },
            Recipes = [.. recipes],
            Lead = [.. lead],
            Summary = [.. summary, .. keysThatDoNotApply.Select(key => Entry.Hidden(key, null))],
            Assumptions = [.. log.Assumptions, .. assumptions],
            Notices = [.. log.Notices, .. notices],
            Tables = [.. tables],
            ShownTables = [.. shownTables],
            Figures = [.. figures],
            Attachments = [.. attachments],
        };
    }

    private sealed record GridPart(OutputGrid Grid, Lazy<OutputGrid>? Geographic, bool HasBlanks);
}
