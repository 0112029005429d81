using System.CommandLine;
using System.CommandLine.Parsing;
using Plumbline.Formats;
using Plumbline.Jobs;

namespace Plumbline.Cli;

/// <summary>Parses the arguments, runs the job, and turns any failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private const int BadData = 1,
        BadUsage = 2,
        Cancelled = 130;

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        int Fail(int code, string message)
        {
            terminal.Error.WriteLine($"error: {Wording.Plain(message)}");
            return code;
        }

        try
        {
            var root = new Command(
                "plumbline",
                "Plumbline turns scattered measurements into values anywhere, each with an error bar that holds."
            )
            {
                new System.CommandLine.Help.HelpOption { Recursive = true },
                new VersionOption(),
            };
            foreach (Job job in Job.All)
                root.Add(Build(job, withOptions: arguments.Contains(job.Name), terminal, cancellation));
            root.Add(SheetCommand.Build(terminal, cancellation));
            ParseResult parsed = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
            );
            if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
                return parsed.Invoke(
                    new()
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
            string command = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
            string cause =
                parsed.UnmatchedTokens is not [var word, ..] ? parsed.Errors[0].Message
                : command.Length > 0 && !word.StartsWith('-')
                    ? $"{Wording.Quote(word)} is one argument too many. A name with spaces needs quotes."
                : $"{Wording.Quote(word)} is not a known {(command.Length == 0 ? "command" : "option")}.";
            return Fail(BadUsage, $"{cause} See 'plumbline {command}--help'.");
        }
        catch (UsageException e)
        {
            return Fail(BadUsage, e.Message);
        }
        catch (OperationCanceledException)
        {
            return Fail(Cancelled, "Cancelled. No file was changed.");
        }
        catch (Exception e) when (e is PlumblineException or IOException or UnauthorizedAccessException)
        {
            return Fail(BadData, e.Message);
        }
        catch (Exception e)
        {
            return Fail(
                BadData,
                $"This is a fault in Plumbline, not in your data ({e.GetType().Name} in {e.TargetSite?.DeclaringType?.Name}.{e.TargetSite?.Name}: {e.Message}). Please report it."
            );
        }
    }

    private static Command Build(Job job, bool withOptions, Terminal terminal, CancellationToken cancellation)
    {
        Argument inputs = job.TakesManyInputs
            ? new Argument<string[]>(job.Input) { Arity = ArgumentArity.OneOrMore }
            : new Argument<string>(job.Input);
        inputs.Description = job.InputHelp;
        string title = job.Title.EndsWith('?') ? job.Title : $"{job.Title}.";
        var command = new Command(job.Name, withOptions ? $"{title}\n\nExample:\n  {job.Example}" : title) { inputs };
        if (!withOptions)
            return command;

        (OptionSpec Spec, Option Option)[] options =
        [
            .. JobRun.Options.Concat(job.Options).Select(spec => (spec, Build(spec))),
        ];
        foreach ((_, Option option) in options)
            command.Add(option);
        command.SetAction(parsed =>
        {
            string[] files =
            [
                .. parsed
                    .GetResult(inputs)!
                    .Tokens.SelectMany(token => job.TakesManyInputs ? Expand(token.Value) : [token.Value]),
            ];
            if (files.FirstOrDefault(file => file.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
                throw new UsageException(
                    $"{Wording.Quote(unknown)} is not a known option. See 'plumbline {job.Name} --help'."
                );
            Dictionary<string, string[]> given = [];
            foreach ((OptionSpec spec, Option option) in options)
            {
                if (parsed.GetResult(option) is OptionResult { Implicit: false } result)
                    given[spec.Name] = [.. result.Tokens.Select(token => token.Value)];
            }
            if (files.Concat(given.Values.SelectMany(values => values)).Any(string.IsNullOrWhiteSpace))
                throw new UsageException("An argument is empty.");
            new JobRun(job, new(files, given, InputFile.FromPath), terminal, cancellation).Run();
        });
        return command;
    }

    // The shells of Windows leave *.gsi to the program.
    private static string[] Expand(string name)
    {
        (string folder, string pattern) = (Path.GetDirectoryName(name) ?? "", Path.GetFileName(name));
        if (
            !pattern.AsSpan().ContainsAny('*', '?')
            || File.Exists(name)
            || !Directory.Exists(Path.Combine(folder, "."))
        )
            return [name];
        string[] found =
        [
            .. Directory
                .EnumerateFiles(Path.Combine(folder, "."), pattern, new EnumerationOptions())
                .Select(path => Path.Combine(folder, Path.GetFileName(path)))
                .Order(StringComparer.OrdinalIgnoreCase),
        ];
        return found.Length > 0 ? found : [name];
    }

    private static Option Build(OptionSpec spec)
    {
        Option option =
            spec.Placeholder is null ? new Option<bool>(spec.Name) { Arity = ArgumentArity.Zero }
            : spec.IsRepeatable ? new Option<string[]>(spec.Name)
            : new Option<string>(spec.Name);
        bool wide = spec.Placeholder?.Length > 24;
        (option.Description, option.HelpName) =
            wide && spec.Choices.Count > 0
                ? ($"{spec.Help} One of: {string.Join(", ", spec.Choices)}.", "NAME")
                : (spec.Help, spec.Placeholder);
        if (spec == JobRun.Output)
            option.Aliases.Add("-o");
        return option;
    }
}
