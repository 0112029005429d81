using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Jobs.Results;

/// <summary>A model's value at one place, with NaN for what is not known.</summary>
internal sealed record Probed(string Name, double Value, double Sigma, string? Unit, int Decimals);

/// <summary>
/// A command for another program that uses a file which was written, with the words that introduce it.
/// </summary>
internal sealed record Recipe(string Purpose, string Command);

/// <summary>A file that belongs to an option of the job, such as the model of <c>--save</c>.</summary>
internal sealed record Attachment(string Name, Action<Stream> Write);

/// <summary>
/// All that a job found, as immutable data. Every writer renders any result, and none changes it. It is disposable as
/// a large grid waits in a temporary file.
/// </summary>
/// <param name="Command">The job's name.</param>
/// <param name="Title">What it did, in the user's words.</param>
internal sealed record Result(string Command, string Title) : IDisposable
{
    /// <summary>The answer and its accuracy, in a few sentences.</summary>
    public IReadOnlyList<string> Lead { get; init; } = [];

    public IReadOnlyList<Entry> Summary { get; init; } = [];

    /// <summary>The inputs, and what was assumed of them. In JSON they are part of the summary.</summary>
    public IReadOnlyList<Entry> Assumptions { get; init; } = [];

    /// <summary>The warnings.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public IReadOnlyList<Recipe> Recipes { get; init; } = [];

    public IReadOnlyList<OutputTable> Tables { get; init; } = [];

    /// <summary>
    /// The names of the tables that the console shows beside the summary, whatever files are written.
    /// </summary>
    public IReadOnlyList<string> ShownTables { get; init; } = [];

    /// <summary>The coordinates of all positions in it; null if it has none.</summary>
    public CoordinateSpace? Space { get; init; }

    /// <summary>The model's values at any east and north, for a front end that asks point by point.</summary>
    public Func<double, double, Probed[]>? Probe { get; init; }

    public OutputGrid? Grid { get; init; }

    /// <summary>
    /// The same field on nodes of longitude and latitude, where the grid's are projected. It is computed only if a
    /// format needs it.
    /// </summary>
    public Lazy<OutputGrid>? GeographicGrid { get; init; }

    /// <summary>Whether some nodes of the grid were left blank, as they are far from the data.</summary>
    public bool GridHasBlanks { get; init; }

    public IReadOnlyList<Contour>? Contours { get; init; }

    public MeshOutput? Mesh { get; init; }

    /// <summary>The name of the main table, where the job has chosen it.</summary>
    public string? MainTableName { get; init; }

    /// <summary>Each draws some figures. They are computed only for a report.</summary>
    public IReadOnlyList<Func<IEnumerable<Figure>>> Figures { get; init; } = [];

    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>The table that a CSV file holds unless another is named.</summary>
    public OutputTable MainTable
    {
        get
        {
            if (Table(MainTableName ?? "predictions") is { } chosen)
                return chosen;
            return Table("points") is { Position: not null } points ? points : Tables[0];
        }
    }

    public OutputTable? Table(string name) => Tables.FirstOrDefault(table => table.Name == name);

    /// <summary>This result together with what writing one of its files had to add.</summary>
    public Result With(WritingNotes notes)
    {
        Result noted = this with { Notices = [.. Notices, .. notes.Notices] };
        if (notes.Recipe is not { } recipe)
            return noted;
        return noted with
        {
            Recipes = [.. Recipes, recipe],
            Summary = [.. Summary, Entry.Hidden("proj_command", recipe.Command)],
        };
    }

    public void Dispose()
    {
        Grid?.Dispose();
        if (GeographicGrid is { IsValueCreated: true })
            GeographicGrid.Value.Dispose();
    }
}
