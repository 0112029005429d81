namespace Plumbline.Sheet.Model;

/// <summary>One of the project's examples, set up as a job. Its first file is the input, and an option may name the sheet of another.</summary>
internal sealed record Example(string Command, string Description, string[] Files, params string[] Options)
{
    public static Example[] All { get; } =
    [
        new(
            "heights",
            "Nine benchmarks in Khartoum, and four new GNSS points.",
            ["khartoum/benchmarks.csv", "khartoum/gnss-points.csv"],
            "--at",
            "gnss-points"
        ),
        new(
            "surface",
            "Simulated spot heights to a terrain grid with contours.",
            ["terrain/spots.csv"],
            "--grid",
            "5",
            "--contours",
            "1"
        ),
        new(
            "level",
            "A loop of fourteen marks on a loading quay.",
            ["quay/1998.csv", "quay/marks.csv"],
            "--points",
            "marks",
            "--fix",
            "P1=3.250",
            "--sigma",
            "0.2mm"
        ),
        new(
            "deform",
            "A simulated dam, levelled in five years.",
            ["dam/levelling.csv", "dam/marks.csv"],
            "--points",
            "marks",
            "--sigma-km",
            "0.5mm",
            "--method",
            "collocation"
        ),
        new(
            "design",
            "Simulated subsidence over a mine: which marks are needed?",
            ["mine/subsidence.csv"],
            "--noise-sigma",
            "1mm"
        ),
        new(
            "velocity",
            "A simulated locked fault on a rotating plate.",
            ["fault/stations.vel"],
            "--grid",
            "0.25",
            "--remove-rotation",
            ""
        ),
        new(
            "trajectory",
            "A simulated GNSS antenna on a turning laser scanner.",
            ["scanner/antenna.csv", "scanner/scan-times.csv"],
            "--at",
            "scan-times",
            "--antenna-offset",
            "0.3,0,0.25"
        ),
        new(
            "regress",
            "A plane through the nine Khartoum benchmarks.",
            ["khartoum/benchmarks.csv"],
            "--y",
            "undulation",
            "--x",
            "easting,northing"
        ),
    ];

    public string Title => Job.All.First(job => job.Name == Command).Title;

    public void Load(Session session)
    {
        session.Clear();
        foreach (string path in Files)
        {
            // The build names a resource with its own system's slashes.
            session.Open(
                new(path, () =>
                    typeof(Example).Assembly.GetManifestResourceStream($"examples/{path}")
                    ?? typeof(Example).Assembly.GetManifestResourceStream($"examples/{path.Replace('/', '\\')}")!
                )
            );
        }
        session.Setup.Choose(Command);
        foreach (string[] option in Options.Chunk(2))
            session.Setup.Set(option[0], option[1]);
        session.IsDirty = false;
    }
}
