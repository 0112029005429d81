using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Plumbline.Formats;
using Plumbline.Jobs;

namespace Plumbline.Cli;

/// <summary>Parses the arguments, runs the command, and turns any failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private const int BadData = 1;
    private const int BadUsage = 2;

    /// <summary>What shells report for a process that Ctrl-C has ended.</summary>
    private const int Cancelled = 130;

    private const string Description =
        "Plumbline turns scattered measurements into values anywhere, each with an error bar that holds.";

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return ParseAndInvoke(arguments, terminal, cancellation);
        }
        catch (Exception e)
        {
            (int code, string message) = Explain(e);
            terminal.Error.WriteLine($"error: {Wording.Plain(message)}");
            return code;
        }
    }

    public static UsageException UnknownOption(string word, string command) =>
        new($"{Wording.Quote(word)} is not a known option. See 'plumbline {command} --help'.");

    private static int ParseAndInvoke(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command("plumbline", Description)
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
        };
        foreach (Job job in Job.All)
        {
            // Building the options of every job would slow each start.
            bool isCalled = arguments.Contains(job.Name);
            root.Add(isCalled ? JobCommand.Build(job, terminal, cancellation) : JobCommand.Listed(job));
        }
        root.Add(SheetCommand.Build(terminal, cancellation));

        // A file's name may start with @, and a negative number is no bundle of switches.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, parsing);
        if (parsed.Action is ParseErrorAction)
            throw Slip(parsed, root);

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        return parsed.Invoke(invocation);
    }

    private static UsageException Slip(ParseResult parsed, Command root)
    {
        Command command = parsed.CommandResult.Command;
        string help = command == root ? "See 'plumbline --help'." : $"See 'plumbline {command.Name} --help'.";
        if (parsed.UnmatchedTokens is not [string word, ..])
            return new($"{parsed.Errors[0].Message} {help}");
        if (command == root)
            return new($"{Wording.Quote(word)} is not a known command. {help}");
        if (word.StartsWith('-'))
            return UnknownOption(word, command.Name);
        return new($"{Wording.Quote(word)} is one argument too many. A name with spaces needs quotes. {help}");
    }

    private static (int Code, string Message) Explain(Exception e) =>
        e switch
        {
            UsageException => (BadUsage, e.Message),
            OperationCanceledException => (Cancelled, "Cancelled. No file was changed."),
            PlumblineException or IOException or UnauthorizedAccessException => (BadData, e.Message),
            _ => (BadData, OwnFault(e)),
        };

    private static string OwnFault(Exception e)
    {
        string place = $"{e.TargetSite?.DeclaringType?.Name}.{e.TargetSite?.Name}";
        string fault = $"{e.GetType().Name} in {place}: {e.Message}";
        return $"This is a fault in Plumbline, not in your data ({fault}). Please report it.";
    }
}
