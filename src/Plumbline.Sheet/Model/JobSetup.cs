namespace Plumbline.Sheet;

/// <summary>The job of a worksheet. An input is the name of an attached file, or of a sheet with or without a range.</summary>
internal sealed class JobSetup
{
    private static readonly string[] Everyday =
        ["--at", "--check", "--geoid", "--method", "--grid", "--contours", "--fix", "--points", "--sigma-km", "--datum", "--y", "--x", "--weight", "--add", "--rate", "--antenna-offset", "--remove-rotation"];

    public Job Job { get; private set; } = Job.All[0];

    public List<string> Inputs { get; } = [];

    /// <summary>The text of each option that is set; a switch has an empty one.</summary>
    public OrderedDictionary<string, string> Options { get; } = [];

    /// <summary>The options that the panel offers: the everyday ones, or the rest.</summary>
    public IEnumerable<OptionSpec> Offered(bool everyday) => Job.Options.Where(option => !option.IsOutput && !option.Name.EndsWith("sheet", StringComparison.Ordinal)
        && (Everyday.Contains(option.Name) || (Job.Name == "design" && option.Name == "--noise-sigma")) == everyday);

    /// <summary>Another job starts without options, as one name may mean something else there.</summary>
    public void Choose(string name)
    {
        Job = Job.All.FirstOrDefault(job => job.Name == name) ?? throw new PlumblineException($"There is no job {Wording.Quote(name)}.");
        Options.Clear();
        if (!Job.TakesManyInputs && Inputs.Count > 1) Inputs.RemoveRange(1, Inputs.Count - 1);
    }

    public void Set(string option, string? text)
    {
        if (text is null) Options.Remove(option);
        else Options[option] = text;
    }

    /// <summary>Lets the inputs follow a sheet that was renamed.</summary>
    public void Rename(string before, string after)
    {
        string Renamed(string source) => InputFile.PartOf(source).Sheet == before ? after + source[before.Length..] : source;
        for (int i = 0; i < Inputs.Count; i++) Inputs[i] = Renamed(Inputs[i]);
        foreach (OptionSpec option in Job.Options.Where(option => option.IsInput && Options.ContainsKey(option.Name))) Options[option.Name] = Renamed(Options[option.Name]);
    }

    /// <summary>As a command takes them. The values of a repeatable option are separated by semicolons.</summary>
    public Dictionary<string, string[]> Arguments() => Job.Options.Where(option => Options.ContainsKey(option.Name)).ToDictionary(option => option.Name, option =>
        option.Placeholder is null ? [] : option.IsRepeatable ? Options[option.Name].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : new[] { Options[option.Name] });

    /// <summary>The command that gives the same numbers from the saved worksheet and its attached files.</summary>
    public string[] CommandLine(Func<string, string> pathOf) =>
    [
        "plumbline", Job.Name, .. Inputs.Select(pathOf),
        .. Arguments().SelectMany(pair => pair.Value.Length == 0 ? [pair.Key] : pair.Value.SelectMany(value => new[] { pair.Key, Job.Options.First(option => option.Name == pair.Key).IsInput ? pathOf(value) : value })),
    ];
}
