using System.Runtime.InteropServices;
using Plumbline.Cli;

// The first Ctrl-C stops the job and clears up after it; a second one ends the process at once.
using var cancellation = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using Stream bytes = Console.OpenStandardOutput();
return CommandLine.Run(args, new(Console.Out, bytes, Console.Error, IsInteractive: !Console.IsErrorRedirected), cancellation.Token);
