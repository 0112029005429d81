using System.Text.RegularExpressions;

namespace Plumbline.Sheet.Model;

/// <summary>The job of a worksheet. An input is the name of an attached file, or of a sheet with or without a range.</summary>
internal sealed partial class JobSetup
{
    private static readonly string[] Everyday =
    [
        "--at",
        "--check",
        "--geoid",
        "--method",
        "--grid",
        "--contours",
        "--fix",
        "--points",
        "--sigma-km",
        "--datum",
        "--y",
        "--x",
        "--weight",
        "--add",
        "--rate",
        "--antenna-offset",
        "--remove-rotation",
    ];

    public Job Job { get; private set; } = Job.All[0];

    public List<string> Inputs { get; } = [];

    /// <summary>The text of each option that is set; a switch has an empty one.</summary>
    public OrderedDictionary<string, string> Options { get; } = [];

    /// <summary>The inputs, and those of the options.</summary>
    public IEnumerable<string> Sources => Inputs.Concat(InputOptions.Select(option => Options[option]));

    private IEnumerable<string> InputOptions =>
        Job.Options.Where(option => option.IsInput && Options.ContainsKey(option.Name)).Select(option => option.Name);

    /// <summary>What the panel calls an option.</summary>
    public static string Label(string option) =>
        option switch
        {
            "--at" => "Predict at",
            "--check" => "Check against",
            "--geoid" => "Geoid model",
            "--grid" => "Grid step",
            "--contours" => "Contour interval",
            "--fix" => "Fixed heights",
            "--points" => "Marks",
            "--sigma-km" => "Sigma of one kilometre",
            "--y" => "Column to explain",
            "--x" => "Columns that explain it",
            "--crs" => "Coordinate system",
            "--add" => "Marks to add (variance)",
            "--rate" => "Positions a second",
            _ => char.ToUpperInvariant(option[2]) + option[3..].Replace('-', ' '),
        };

    /// <summary>A message with the job's options named as the panel names them.</summary>
    public static string InPanelWords(Job job, string message) =>
        OptionName()
            .Replace(message, found =>
                job.Options.Any(option => option.Name == found.Value)
                    ? $"\u201C{Label(found.Value)}\u201D"
                    : found.Value
            );

    /// <summary>What was typed for an option, with a decimal comma as a point unless commas separate its parts.</summary>
    public static string Typed(OptionSpec option, string text) =>
        option.Placeholder
            is "STEP"
                or "SIGMA"
                or "LENGTH"
                or "SECONDS"
                or "LEVEL"
                or "SHARE"
                or "SIZE"
                or "HZ"
                or "R"
                or "P"
                or "ID=H"
            ? DecimalComma().Replace(text, ".")
            : text;

    /// <summary>The options that the panel offers: the everyday ones, or the rest.</summary>
    public IEnumerable<OptionSpec> Offered(bool everyday) =>
        Job.Options.Where(option =>
            !option.IsOutput
            && !option.Name.EndsWith("sheet", StringComparison.Ordinal)
            && (Everyday.Contains(option.Name) || (Job.Name == "design" && option.Name == "--noise-sigma")) == everyday
        );

    /// <summary>Another job starts without options, as one name may mean something else there.</summary>
    public void Choose(string name)
    {
        Job = Job.All.FirstOrDefault(job => job.Name == name)
            ?? throw new PlumblineException($"There is no job {Wording.Quote(name)}.");
        Options.Clear();
        if (!Job.TakesManyInputs && Inputs.Count > 1)
            Inputs.RemoveRange(1, Inputs.Count - 1);
    }

    public void Set(string option, string? text)
    {
        if (text is null)
            Options.Remove(option);
        else
            Options[option] = text;
    }

    /// <summary>Lets the inputs follow a sheet that was renamed.</summary>
    public void Rename(string before, string after) =>
        Redirect(source => InputFile.PartOf(source).Sheet == before ? after + source[before.Length..] : source);

    public void Redirect(Func<string, string> newSource)
    {
        for (int i = 0; i < Inputs.Count; i++)
            Inputs[i] = newSource(Inputs[i]);
        foreach (string option in InputOptions)
            Options[option] = newSource(Options[option]);
    }

    /// <summary>As a command takes them. The values of a repeatable option are separated by semicolons.</summary>
    public Dictionary<string, string[]> Arguments() =>
        Job
            .Options.Where(option => Options.ContainsKey(option.Name))
            .ToDictionary(
                option => option.Name,
                option =>
                    option.Placeholder is null ? []
                    : option.IsRepeatable
                        ? Options[option.Name]
                            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    : new[] { Options[option.Name] }
            );

    /// <summary>The command that gives the same numbers from the saved worksheet and its attached files.</summary>
    public string[] CommandLine(Func<string, string> pathOf) =>
        [
            "plumbline",
            Job.Name,
            .. Inputs.Select(pathOf),
            .. Arguments()
                .SelectMany(pair =>
                    pair.Value.Length == 0
                        ? [pair.Key]
                        : pair.Value.SelectMany(value =>
                            new[]
                            {
                                pair.Key,
                                Job.Options.First(option => option.Name == pair.Key).IsInput ? pathOf(value) : value,
                            }
                        )
                ),
        ];

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*[a-z]|(?<![\w-])--[xy]\b")]
    private static partial Regex OptionName();

    // Not in 1,000, which may be a thousand, and so is left for the job to refuse.
    [GeneratedRegex("(?<=(^|[ =-])0),(?=[0-9])|(?<=[0-9]),(?=[0-9])(?![0-9]{3}(?![0-9]))")]
    private static partial Regex DecimalComma();
}
