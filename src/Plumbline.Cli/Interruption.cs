using System.Runtime.InteropServices;

namespace Plumbline.Cli;

/// <summary>
/// Turns Ctrl-C and the closing of the window into a cancellation. The first signal stops the job and lets it clear up;
/// a second one ends the process at once. Disposing of it tells that all is cleared up.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Just under the five seconds that Windows gives a process whose window is closed.</summary>
    private static readonly TimeSpan TimeToClearUp = TimeSpan.FromSeconds(4);

    private readonly CancellationTokenSource cancellation = new();
    private readonly TaskCompletionSource finished = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop),
        ];

    public CancellationToken Token => cancellation.Token;

    // The token's source is left to the end of the process, as a signal may still be on its way to it.
    public void Dispose()
    {
        finished.TrySetResult();
        foreach (PosixSignalRegistration registration in registrations)
            registration.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        bool isFirst = !cancellation.IsCancellationRequested;
        signal.Cancel = isFirst;
        cancellation.Cancel();

        // When its window is closed, Windows ends the process as soon as this returns.
        if (signal.Signal != PosixSignal.SIGINT)
            finished.Task.Wait(TimeToClearUp);
    }
}
