using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Plumbline.Formats;
using Plumbline.Sheet;

namespace Plumbline.Cli;

/// <summary>Starts the worksheet, and opens the browser on it.</summary>
internal static class SheetCommand
{
    private const string Name = "sheet";
    private const string Description =
        "Every job in a worksheet in the browser.\nExample: plumbline sheet benchmarks.csv";

    public static Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var file = new Argument<string?>("FILE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "A saved worksheet, or any file that a command reads.",
        };
        var port = new Option<int>("--port")
        {
            Description = "The port to listen on. By default a free one is taken.",
            HelpName = "N",
        };
        var noBrowser = new Option<bool>("--no-browser")
        {
            Description = "Only print the address.",
            Arity = ArgumentArity.Zero,
        };

        var command = new Command(Name, Description) { file, port, noBrowser };
        command.SetAction(parsed =>
            Serve(parsed.GetValue(file), parsed.GetValue(port), !parsed.GetValue(noBrowser), terminal, cancellation)
        );
        return command;
    }

    // It is never inlined, so that no other command loads the web server.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Serve(
        string? path,
        int port,
        bool opensBrowser,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        if (port is < 0 or > ushort.MaxValue)
            throw new UsageException("--port must be a number from 0 to 65535.");
        if (path?.StartsWith("--", StringComparison.Ordinal) == true)
            throw CommandLine.UnknownOption(path, Name);

        using SheetServer server = SheetServer.Start(path is null ? null : InputFile.FromPath(path), port);
        terminal.Output.WriteLine(server.Url);
        terminal.Output.Flush();
        terminal.Error.WriteLine("The worksheet is at this address, for this computer only. Ctrl-C ends it.");
        if (opensBrowser)
            OpenBrowser(server.Url, terminal);

        cancellation.WaitHandle.WaitOne();
        if (server.RescueEdits() is { } rescued)
            terminal.Error.WriteLine($"warning: The worksheet had unsaved edits. They are in {rescued}");
    }

    private static void OpenBrowser(string url, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Error.WriteLine("warning: No browser could be opened. Paste the address into one.");
        }
    }
}
