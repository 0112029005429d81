using Plumbline.Surfaces;

namespace Plumbline.Jobs;

/// <summary>One value of a summary.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Label">Its name for people; null where another entry's text tells it already.</param>
/// <param name="Value">A double, an int, a string, a bool, or null where undefined.</param>
/// <param name="Text">The value for people, rounded and with its unit.</param>
internal sealed record Entry(string Key, string? Label, object? Value, string? Text)
{
    /// <summary>Whether a report shows it large, at the top.</summary>
    public bool IsHeadline { get; init; }

    public static Entry Of(string key, string label, string text) => new(key, label, text, text);

    public static Entry Of(string key, string label, int count) => new(key, label, count, $"{count:N0}");

    public static Entry Of(string key, string label, double? value, string? unit, int digits = 3) =>
        new(key, label, value, value is { } number && double.IsFinite(number) ? Amount(number, unit, digits) : null);

    public static Entry Share(string key, string label, double share) =>
        new(key, label, share, double.IsFinite(share) ? $"{100 * share:0}%" : null);

    public static Entry Hidden(string key, object? value) => new(key, null, value, null);

    public static string Amount(double value, string? unit, int digits = 3) =>
        $"{Wording.Number(value, digits)} {unit}".TrimEnd();
}

/// <summary>A value at one place, with NaN for what is not known.</summary>
internal sealed record Probed(string Name, double Value, double Sigma, string? Unit, int Decimals);

/// <summary>All that a job found, as plain data. Every writer renders any result.</summary>
internal sealed class Result(string command, string title) : IDisposable
{
    public string Command => command;

    public string Title { get; set; } = title;

    /// <summary>The answer and its accuracy, in a few sentences.</summary>
    public List<string> Lead { get; } = [];

    public List<Entry> Summary { get; } = [];

    /// <summary>The inputs, and what was assumed of them. In JSON they are part of the summary.</summary>
    public List<Entry> Assumptions { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Commands for other programs that use the files written, each with its introduction.</summary>
    public List<(string Purpose, string Command)> Recipes { get; } = [];

    public List<OutputTable> Tables { get; } = [];

    /// <summary>The table that a CSV file holds unless another is named.</summary>
    public OutputTable MainTable =>
        Tables.Find(table => table.Name == "predictions")
        ?? Tables.Find(table => table.Name == "points" && table.Position is not null)
        ?? Tables[0];

    /// <summary>The tables that the console shows beside the summary, whatever files are written.</summary>
    public List<string> ShownTables { get; } = [];

    /// <summary>The coordinates of all positions in it.</summary>
    public CoordinateSpace? Space { get; set; }

    /// <summary>The model's values at any east and north, for a front end that asks point by point.</summary>
    public Func<double, double, Probed[]>? Probe { get; set; }

    public OutputGrid? Grid { get; set; }

    /// <summary>The same field on nodes of longitude and latitude, where the grid's are projected. It is computed only if a format needs it.</summary>
    public Lazy<OutputGrid>? GeographicGrid { get; set; }

    public IReadOnlyList<Contour>? Contours { get; set; }

    /// <summary>Each draws some figures. They are computed only for a report.</summary>
    public List<Func<IEnumerable<Figure>>> Figures { get; } = [];

    /// <summary>Files that belong to options of the job, such as the model of <c>--save</c>.</summary>
    public List<(string Name, Action<Stream> Write)> Attachments { get; } = [];

    public void Dispose()
    {
        Grid?.Dispose();
        if (GeographicGrid is { IsValueCreated: true })
            GeographicGrid.Value.Dispose();
    }
}
