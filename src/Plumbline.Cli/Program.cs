using System.Runtime.InteropServices;
using System.Text;
using Plumbline.Cli;

// The first Ctrl-C stops the job and clears up after it; a second one ends the process at once.
var cancellation = new CancellationTokenSource();
var finished = new TaskCompletionSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();

    // When its window is closed, Windows ends the process as soon as this returns.
    if (signal.Signal != PosixSignal.SIGINT)
        finished.Task.Wait(TimeSpan.FromSeconds(4));
}

using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
    terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
    hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
using Stream bytes = Console.OpenStandardOutput();
Encoding? codePage = OperatingSystem.IsWindows() ? SwapEncoding(new UTF8Encoding(false)) : null;
int code = CommandLine.Run(
    args,
    new(Console.Out, bytes, Console.Error, IsInteractive: !Console.IsErrorRedirected),
    cancellation.Token
);
if (codePage is not null)
    SwapEncoding(codePage);
finished.SetResult();
return code;

// A Windows console starts in a code page that lacks most letters, and keeps whatever it is set to. There may be no console.
static Encoding? SwapEncoding(Encoding encoding)
{
    try
    {
        (Encoding before, Console.OutputEncoding) = (Console.OutputEncoding, encoding);
        return before;
    }
    catch (IOException)
    {
        return null;
    }
}
