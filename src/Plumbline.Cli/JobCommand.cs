using System.CommandLine;
using System.CommandLine.Parsing;
using Plumbline.Formats;
using Plumbline.Jobs;
using Plumbline.Jobs.Requests;

namespace Plumbline.Cli;

/// <summary>A job as a command: its arguments, its options and its help.</summary>
internal sealed class JobCommand
{
    /// <summary>
    /// A longer list of choices would widen the first column of the help, so it goes into the second.
    /// </summary>
    private const int LongestPlaceholder = 24;

    private readonly Job job;
    private readonly Argument inputs;
    private readonly (OptionSpec Spec, Option Option)[] options;

    private JobCommand(Job job)
    {
        this.job = job;
        inputs = InputsOf(job);
        options = [.. JobRun.Options.Concat(job.Options).Select(spec => (spec, OptionFor(spec)))];
    }

    /// <summary>Only what the list of commands shows.</summary>
    public static Command Listed(Job job) => new(job.Name, Sentence(job.Title)) { InputsOf(job) };

    public static Command Build(Job job, Terminal terminal, CancellationToken cancellation)
    {
        var parts = new JobCommand(job);
        var command = new Command(job.Name, $"{Sentence(job.Title)}\n\nExample:\n  {job.Example}") { parts.inputs };
        foreach ((_, Option option) in parts.options)
            command.Add(option);
        command.SetAction(parsed => new JobRun(job, parts.RequestOf(parsed), terminal, cancellation).Run());
        return command;
    }

    private static string Sentence(string title) => title.EndsWith('?') ? title : $"{title}.";

    private static Argument InputsOf(Job job)
    {
        if (job.TakesManyInputs)
            return new Argument<string[]>(job.Input) { Description = job.InputHelp, Arity = ArgumentArity.OneOrMore };
        return new Argument<string>(job.Input) { Description = job.InputHelp };
    }

    private static Option OptionFor(OptionSpec spec)
    {
        Option option = spec switch
        {
            { Placeholder: null } => new Option<bool>(spec.Name) { Arity = ArgumentArity.Zero },
            { IsRepeatable: true } => new Option<string[]>(spec.Name),
            _ => new Option<string>(spec.Name),
        };

        bool listsChoices = spec.Choices.Count > 0 && spec.Placeholder?.Length > LongestPlaceholder;
        option.Description = listsChoices ? $"{spec.Help} One of: {string.Join(", ", spec.Choices)}." : spec.Help;
        option.HelpName = listsChoices ? "NAME" : spec.Placeholder;
        if (spec == JobRun.Output)
            option.Aliases.Add("-o");
        return option;
    }

    /// <summary>
    /// The files that a pattern such as *.gsi matches. The shells of Windows leave this to the program.
    /// </summary>
    private static string[] Expand(string name)
    {
        string folder = Path.GetDirectoryName(name) ?? "";
        string pattern = Path.GetFileName(name);
        string searched = Path.Combine(folder, ".");
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(name) || !Directory.Exists(searched))
            return [name];

        IEnumerable<string> matches = Directory.EnumerateFiles(searched, pattern, new EnumerationOptions());
        IEnumerable<string> names = matches.Select(path => Path.Combine(folder, Path.GetFileName(path)));
        return [.. names.Order(StringComparer.OrdinalIgnoreCase).DefaultIfEmpty(name)];
    }

    private static string[] Words(SymbolResult result) => [.. result.Tokens.Select(token => token.Value)];

    private Request RequestOf(ParseResult parsed)
    {
        string[] files = Words(parsed.GetResult(inputs)!);
        if (job.TakesManyInputs)
            files = [.. files.SelectMany(Expand)];

        // The parser takes an option that it does not know for one more input.
        if (files.FirstOrDefault(file => file.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
            throw CommandLine.UnknownOption(unknown, job.Name);

        Dictionary<string, string[]> given = [];
        foreach ((OptionSpec spec, Option option) in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } result)
                given[spec.Name] = Words(result);
        }
        if (files.Concat(given.Values.SelectMany(values => values)).Any(string.IsNullOrWhiteSpace))
            throw new UsageException("An argument is empty.");
        return new(files, given, InputFile.FromPath);
    }
}
