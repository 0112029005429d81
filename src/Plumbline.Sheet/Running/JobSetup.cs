using Plumbline.Jobs;
using Plumbline.Jobs.Requests;

namespace Plumbline.Sheet.Running;

/// <summary>
/// The job of a worksheet, with its inputs and options. Inputs are sources of the <see cref="Session"/>.
/// </summary>
internal sealed class JobSetup
{
    /// <summary>The text of a switch that is set.</summary>
    public const string SwitchedOn = "";

    /// <summary>Separates the values of a repeatable option within its one field.</summary>
    private const char ValueSeparator = ';';

    private readonly List<string> inputs = [];
    private readonly OrderedDictionary<string, string> options = [];

    public Job Job { get; private set; } = Job.All[0];

    public IReadOnlyList<string> Inputs => inputs;

    /// <summary>The text of each option that is set, by its name with the dashes.</summary>
    public IReadOnlyDictionary<string, string> Options => options;

    /// <summary>The inputs, and the sources that options name.</summary>
    public IEnumerable<string> Sources => inputs.Concat(SourceOptions.SelectMany(ValuesOf));

    /// <summary>The options that are set, in the job's order.</summary>
    private IEnumerable<OptionSpec> SetOptions => Job.Options.Where(option => options.ContainsKey(option.Name));

    private IEnumerable<OptionSpec> SourceOptions => SetOptions.Where(option => option.IsInput);

    /// <summary>Changes the job. It starts without options, as one name may mean something else there.</summary>
    public void Choose(string name)
    {
        Job = Job.All.FirstOrDefault(job => job.Name == name)
            ?? throw new PlumblineException(new Notice("bad-value", $"There is no job {Wording.Quote(name)}."));
        options.Clear();
        if (!Job.TakesManyInputs && inputs.Count > 1)
            inputs.RemoveRange(1, inputs.Count - 1);
    }

    public void AddInput(string source) => inputs.Add(source);

    public void ClearInputs() => inputs.Clear();

    /// <summary>Replaces an input, adds one after the last, or with null removes one.</summary>
    public void SetInput(int index, string? source)
    {
        if (index < inputs.Count)
            inputs.RemoveAt(index);
        if (source is not null)
            inputs.Insert(index, source);

        // The roles that were picked belong to the columns of the former first input.
        if (index == 0)
            options.Remove(CommonOptions.Columns.Name);
    }

    /// <summary>Sets an option, or with null takes it back.</summary>
    public void Set(string option, string? text)
    {
        if (text is null)
            options.Remove(option);
        else
            options[option] = text;
    }

    /// <summary>Lets the sources follow a sheet that was renamed.</summary>
    public void RenameSheet(string oldName, string newName) =>
        Redirect(source => InputFile.PartOf(source).Sheet == oldName ? newName + source[oldName.Length..] : source);

    /// <summary>Replaces every source, of an input or of an option.</summary>
    public void Redirect(Func<string, string> newSource)
    {
        for (int index = 0; index < inputs.Count; index++)
            inputs[index] = newSource(inputs[index]);
        foreach (OptionSpec option in SourceOptions)
            options[option.Name] = newSource(options[option.Name]);
    }

    /// <summary>The values of each option, as a <see cref="Request"/> takes them.</summary>
    public Dictionary<string, string[]> Arguments() => SetOptions.ToDictionary(option => option.Name, ValuesOf);

    /// <summary>The words of the command that gives the same numbers.</summary>
    /// <param name="pathOf">How the command line names a source.</param>
    public string[] CommandLine(Func<string, string> pathOf)
    {
        List<string> words = ["plumbline", Job.Name, .. inputs.Select(pathOf)];
        foreach (OptionSpec option in SetOptions)
        {
            string[] values = ValuesOf(option);
            if (values.Length == 0)
                words.Add(option.Name);
            foreach (string value in values)
                words.AddRange(option.Name, option.IsInput ? pathOf(value) : value);
        }
        return [.. words];
    }

    private string[] ValuesOf(OptionSpec option)
    {
        if (option.Placeholder is null)
            return [];

        string text = options[option.Name];
        if (!option.IsRepeatable)
            return [text];
        return text.Split(ValueSeparator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
