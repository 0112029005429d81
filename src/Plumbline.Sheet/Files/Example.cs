using Plumbline.Jobs;
using Plumbline.Sheet.Hosting;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Files;

/// <summary>One of the project's examples, set up as a job for the start page.</summary>
/// <param name="Command">The name of the job.</param>
/// <param name="Description">One sentence on the data.</param>
internal sealed record Example(string Command, string Description)
{
    public static IReadOnlyList<Example> All { get; } =
    [
        new("heights", "Nine benchmarks in Khartoum, and four new GNSS points.")
        {
            Paths = ["khartoum/benchmarks.csv", "khartoum/gnss-points.csv"],
            Options = { ["--at"] = "gnss-points" },
        },
        new("surface", "Simulated spot heights to a terrain grid with contours.")
        {
            Paths = ["terrain/spots.csv"],
            Options = { ["--grid"] = "5", ["--contours"] = "1" },
        },
        new("volume", "A simulated stockpile beside an embankment.")
        {
            Paths = ["stockpile/survey.csv", "stockpile/toe.csv"],
            Options =
            {
                ["--base"] = "boundary",
                ["--boundary"] = "toe",
                ["--breakline-codes"] = "TOE,TOP,DITCH,PILE",
            },
        },
        new("level", "A loop of fourteen marks on a loading quay.")
        {
            Paths = ["quay/1998.csv", "quay/marks.csv"],
            Options =
            {
                ["--points"] = "marks",
                ["--fix"] = "P1=3.250",
                ["--sigma"] = "0.2mm",
            },
        },
        new("deform", "A simulated dam, levelled in five years.")
        {
            Paths = ["dam/levelling.csv", "dam/marks.csv"],
            Options =
            {
                ["--points"] = "marks",
                ["--sigma-km"] = "0.5mm",
                ["--method"] = "collocation",
            },
        },
        new("design", "Simulated subsidence over a mine: which marks are needed?")
        {
            Paths = ["mine/subsidence.csv"],
            Options = { ["--noise-sigma"] = "1mm" },
        },
        new("velocity", "A simulated locked fault on a rotating plate.")
        {
            Paths = ["fault/stations.vel"],
            Options = { ["--grid"] = "0.25", ["--remove-rotation"] = JobSetup.SwitchedOn },
        },
        new("trajectory", "A simulated GNSS antenna on a turning laser scanner.")
        {
            Paths = ["scanner/antenna.csv", "scanner/scan-times.csv"],
            Options = { ["--at"] = "scan-times", ["--antenna-offset"] = "0.3,0,0.25" },
        },
        new("regress", "A plane through the nine Khartoum benchmarks.")
        {
            Paths = ["khartoum/benchmarks.csv"],
            Options = { ["--y"] = "undulation", ["--x"] = "easting,northing" },
        },
    ];

    public string Title => Job.All.First(job => job.Name == Command).Title;

    /// <summary>
    /// Its files within examples/. The first is the input, and an option may name the sheet of another.
    /// </summary>
    private IReadOnlyList<string> Paths { get; init; } = [];

    private OrderedDictionary<string, string> Options { get; } = [];

    /// <summary>Closes what is open, and opens this.</summary>
    public void Load(Session session)
    {
        session.Clear();
        foreach (string path in Paths)
            session.Open(new InputFile(path, () => OpenEmbedded(path)));

        session.Setup.Choose(Command);
        foreach ((string option, string text) in Options)
            session.Setup.Set(option, text);
        session.MarkSaved();
    }

    /// <summary>The build names a resource with the slashes of its own system.</summary>
    private static Stream OpenEmbedded(string path) =>
        EmbeddedAssets.Open($"examples/{path}") ?? EmbeddedAssets.Open($"examples/{path.Replace('/', '\\')}")!;
}
