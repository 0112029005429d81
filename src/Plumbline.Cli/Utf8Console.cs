using System.Text;

namespace Plumbline.Cli;

/// <summary>
/// Sets the console of Windows to UTF-8 for one run. It starts in a code page that lacks most letters, and keeps
/// whatever it is set to, so that page is put back afterwards.
/// </summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? before;

    private Utf8Console(Encoding? before) => this.before = before;

    public static Utf8Console Enter()
    {
        if (!OperatingSystem.IsWindows())
            return new(before: null);
        return new(Swap(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)));
    }

    public void Dispose()
    {
        if (before is not null)
            Swap(before);
    }

    /// <summary>Returns the encoding that it replaces; null if there is no console.</summary>
    private static Encoding? Swap(Encoding encoding)
    {
        try
        {
            Encoding replaced = Console.OutputEncoding;
            Console.OutputEncoding = encoding;
            return replaced;
        }
        catch (IOException)
        {
            return null;
        }
    }
}
