using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Plumbline.Cli;

/// <summary>
/// Shows the progress of a long run on standard error: a bar on a screen, and now and then a line in a log. A short run
/// shows none.
/// </summary>
internal sealed class ProgressDisplay : IProgress<ProgressReport>
{
    /// <summary>A full bar would end the display, though further stages may follow.</summary>
    private const double FullestBar = 99;

    private static readonly TimeSpan BeforeBar = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BetweenRedraws = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan BeforeFirstLine = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    // Boxed, so that a stage and its fraction are replaced together.
    private volatile StrongBox<ProgressReport> latest = new(new("Reading", 0));

    /// <summary>Runs the work on another thread, while this one shows how far it has come.</summary>
    public static T Show<T>(Terminal terminal, Func<IProgress<ProgressReport>, T> work)
    {
        var display = new ProgressDisplay();
        Task<T> task = Task.Factory.StartNew(
            () => work(display),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (!terminal.IsInteractive)
            display.WriteLines(terminal.Error, task);
        else if (!EndsWithin(task, BeforeBar))
            display.ShowBar(terminal.Error, task);
        return task.GetAwaiter().GetResult();
    }

    public void Report(ProgressReport value) => latest = new(value);

    // Unlike Task.Wait, this does not throw the task's fault.
    private static bool EndsWithin(Task task, TimeSpan time) => Task.WaitAny([task], time) == 0;

    private void WriteLines(TextWriter log, Task task)
    {
        for (TimeSpan wait = BeforeFirstLine; !EndsWithin(task, wait); wait = BetweenLines)
        {
            ProgressReport report = latest.Value;
            log.WriteLine(FormattableString.Invariant($"{report.Stage}: {100 * report.Fraction:0}%"));
        }
    }

    // It is never inlined, so that a short run does not load Spectre.Console.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ShowBar(TextWriter screen, Task task)
    {
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(screen) });
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new ElapsedTimeColumn(),
        ];
        Progress progress = console.Progress().AutoClear(true).Columns(columns);
        progress.Start(context => Follow(context.AddTask(latest.Value.Stage), task));
    }

    private void Follow(ProgressTask bar, Task task)
    {
        while (!EndsWithin(task, BetweenRedraws))
        {
            ProgressReport report = latest.Value;
            bar.Description = report.Stage;
            bar.Value = Math.Min(FullestBar, 100 * report.Fraction);
        }
    }
}
