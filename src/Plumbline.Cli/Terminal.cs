namespace Plumbline.Cli;

/// <summary>Where a run talks to its user.</summary>
/// <param name="Output">Standard output, for text.</param>
/// <param name="Bytes">Standard output, for JSON, which is UTF-8 whatever the console's code page.</param>
/// <param name="Error">Standard error, for warnings and progress.</param>
/// <param name="IsInteractive">Whether standard error is a screen.</param>
internal sealed record Terminal(TextWriter Output, Stream Bytes, TextWriter Error, bool IsInteractive);
