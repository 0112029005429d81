using static System.FormattableString;

namespace Plumbline.Formats;

/// <summary>
/// The sizes beyond which an input is refused before any work is done on it. They lie well above those of real files,
/// and keep a damaged one from using up the memory.
/// </summary>
internal static class Limits
{
    /// <summary>The rows of a table.</summary>
    public const int Rows = 20_000_000;

    /// <summary>One line of text, 1 MB.</summary>
    public const int LineBytes = 1 << 20;

    /// <summary>A text or an unpacked workbook. It is about what one array can hold.</summary>
    public const long UnpackedBytes = 2_000_000_000;

    /// <summary>The levels of JSON or of well-known text, which parsers follow by recursion.</summary>
    public const int Nesting = 64;

    /// <summary>The nodes of a grid, which take 1.6 GB for one band in memory.</summary>
    public const int GridNodes = 200_000_000;

    /// <summary>A size in GB, as messages give it.</summary>
    public static string Gigabytes(double bytes) => Invariant($"{bytes / 1e9:0.0} GB");

    /// <summary>Refuses a grid of more than <see cref="GridNodes"/>.</summary>
    /// <param name="columns">Its columns.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="subject">What the message calls it.</param>
    /// <param name="remedy">What the user can do.</param>
    /// <param name="file">The file that holds it, if any does.</param>
    public static void RequireNodes(double columns, double rows, string subject, string remedy, InputFile? file = null)
    {
        if (columns * rows <= GridNodes)
            return;

        string message = Invariant($"{subject} has {columns:N0} x {rows:N0} nodes, and the limit is 200 million.");
        throw new PlumblineException(new Notice("too-large", message) { Remedy = remedy, File = file?.Name });
    }
}
