using Plumbline.Cli;

using var interruption = new Interruption();
using var encoding = Utf8Console.Enter();
using Stream bytes = Console.OpenStandardOutput();
var terminal = new Terminal(Console.Out, bytes, Console.Error, IsInteractive: !Console.IsErrorRedirected);
return CommandLine.Run(args, terminal, interruption.Token);
