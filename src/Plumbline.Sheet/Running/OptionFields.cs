using System.Text.RegularExpressions;
using Plumbline.Jobs;
using Plumbline.Jobs.Design;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Volumes;

namespace Plumbline.Sheet.Running;

/// <summary>
/// Puts a job's options in the panel's terms. Each field follows from its <see cref="OptionSpec"/>, so a new option
/// needs nothing here unless it is an everyday one.
/// </summary>
internal static partial class OptionFields
{
    /// <summary>The placeholders of options whose values have no commas between their parts.</summary>
    private static readonly string[] QuantityPlaceholders =
    [
        "STEP",
        "SIGMA",
        "LENGTH",
        "SECONDS",
        "LEVEL",
        "SHARE",
        "SIZE",
        "HZ",
        "R",
        "P",
        "ID=H",
    ];

    /// <summary>The placeholders that show a form, and so serve as hints. The others only name a quantity.</summary>
    private static readonly string[] FormPlaceholders =
    [
        "X,Y,Z",
        "W/E/S/N",
        "COL,COL",
        "all|ID,ID",
        "FROM-TO|none",
        "auto|none|RATIO@AZIMUTH",
        "I/N",
    ];

    /// <summary>The options that may name a source, but are as often something to be typed; with their hints.</summary>
    private static readonly Dictionary<OptionSpec, string> TypedSources = new()
    {
        [CommonOptions.Crs] = "EPSG:32636, or an opened .prj",
        [BaseInput.Option] = "a level, a sheet's name, or boundary",
        [CovariateInput.Option] = "a column, or an opened grid",
    };

    /// <summary>The options that are always in view, with their labels.</summary>
    public static IReadOnlyDictionary<string, string> Everyday { get; } =
        new Dictionary<string, string>
        {
            ["--at"] = "Predict at",
            ["--check"] = "Check against",
            ["--geoid"] = "Geoid model",
            ["--method"] = "Method",
            ["--grid"] = "Grid step",
            ["--contours"] = "Contour interval",
            ["--base"] = "Measure against",
            ["--boundary"] = "Boundary",
            ["--breaklines"] = "Breaklines",
            ["--breakline-codes"] = "Breakline codes",
            ["--fix"] = "Fixed heights",
            ["--points"] = "Marks",
            ["--sigma-km"] = "Sigma of one kilometre",
            ["--datum"] = "Datum",
            ["--y"] = "Column to explain",
            ["--x"] = "Columns that explain it",
            ["--weight"] = "Weight",
            ["--add"] = "Marks to add (variance)",
            ["--rate"] = "Positions a second",
            ["--antenna-offset"] = "Antenna offset",
            ["--remove-rotation"] = "Remove rotation",
        };

    private static OptionSpec[] OfTerrain => [.. FieldExtent.Options, .. BreaklineInput.Options];

    /// <summary>The fields of a job, in the order of its options.</summary>
    public static IEnumerable<OptionField> Of(Job job) =>
        job.Options.Where(IsOffered).Select(option => FieldOf(option, job));

    /// <summary>Text of a job, with each of its options called by the label of its field.</summary>
    public static string Reword(string text, Job job)
    {
        Dictionary<string, string> labels = job.Options.ToDictionary(option => option.Name, LabelOf);

        string Labelled(Match word) => labels.TryGetValue(word.Value, out string? label) ? $"“{label}”" : word.Value;
        return OptionLikeWord().Replace(text, Labelled);
    }

    /// <summary>Files are written from the Download tab, and a source names its sheet itself.</summary>
    private static bool IsOffered(OptionSpec option) =>
        !option.IsOutput && !option.Name.EndsWith("sheet", StringComparison.Ordinal);

    private static OptionField FieldOf(OptionSpec option, Job job) =>
        new(option.Name, LabelOf(option), ControlOf(option), option.Help)
        {
            Choices = [.. option.Choices, .. option.Words],
            Hint = HintOf(option),
            IsEveryday = IsEveryday(option, job),
        };

    /// <summary>Other jobs estimate the noise, while the usual design rests on it. And a geoid seldom has edges.</summary>
    private static bool IsEveryday(OptionSpec option, Job job) =>
        (Everyday.ContainsKey(option.Name) && !(job is HeightsJob && OfTerrain.Contains(option)))
        || (job is DesignJob && option == CollocationSettings.NoiseSigma);

    /// <summary>Unless it has a label of its own, --max-distance is "Max distance".</summary>
    private static string LabelOf(OptionSpec option)
    {
        if (Everyday.TryGetValue(option.Name, out string? label))
            return label;
        if (option == CommonOptions.Crs)
            return "Coordinate system";

        string words = option.Name.TrimStart('-').Replace('-', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    private static FieldControl ControlOf(OptionSpec option)
    {
        if (option.Placeholder is null)
            return FieldControl.Switch;

        if (option.IsInput && !TypedSources.ContainsKey(option))
            return FieldControl.Source;
        if (option.Choices.Count > 0)
            return FieldControl.Choice;
        return QuantityPlaceholders.Contains(option.Placeholder) ? FieldControl.Quantity : FieldControl.Text;
    }

    private static string? HintOf(OptionSpec option)
    {
        if (TypedSources.TryGetValue(option, out string? hint))
            return hint;
        if (option.Placeholder == "ID=H")
            return "BM1=10.5; BM2=11.2";
        if (option == CommonOptions.Units)
            return "sigma=mm; length=km";
        if (option.Placeholder is { } form && FormPlaceholders.Contains(form))
            return form.ToLowerInvariant().Replace("|", " or ", StringComparison.Ordinal);
        return null;
    }

    [GeneratedRegex(@"(?<![\w-])--([a-z][a-z-]*[a-z]|[a-z]\b)")]
    private static partial Regex OptionLikeWord();
}
