using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Plumbline.Cli;

/// <summary>Shows the progress of a long run on standard error: a bar on a screen, and now and then a line in a log. A short run shows none.</summary>
internal sealed class ProgressDisplay : IProgress<ProgressReport>
{
    private volatile StrongBox<ProgressReport> latest = new(new("Reading", 0));

    public static T Show<T>(Terminal terminal, Func<IProgress<ProgressReport>, T> work)
    {
        var display = new ProgressDisplay();
        Task<T> task = Task.Factory.StartNew(
            () => work(display),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        bool EndsWithin(int milliseconds) => Task.WaitAny([task], milliseconds) == 0;
        if (terminal.IsInteractive && !EndsWithin(1000))
            display.ShowBar(terminal.Error, () => EndsWithin(100));
        for (int wait = 3000; !EndsWithin(wait); wait = 10_000)
            terminal.Error.WriteLine(
                FormattableString.Invariant($"{display.latest.Value.Stage}: {100 * display.latest.Value.Fraction:0}%")
            );
        return task.GetAwaiter().GetResult();
    }

    public void Report(ProgressReport value) => latest = new(value);

    // A method of its own, so that a short run never loads Spectre.Console.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ShowBar(TextWriter screen, Func<bool> hasEnded) =>
        AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(screen) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new ElapsedTimeColumn()
            )
            .Start(context =>
            {
                ProgressTask bar = context.AddTask(latest.Value.Stage);
                while (!hasEnded())
                    (bar.Description, bar.Value) = (latest.Value.Stage, Math.Min(99, 100 * latest.Value.Fraction));
            });
}
