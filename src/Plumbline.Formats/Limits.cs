using static System.FormattableString;

namespace Plumbline.Formats;

/// <summary>The sizes beyond which an input is refused before any work is done on it.</summary>
internal static class Limits
{
    public const int Rows = 20_000_000;
    public const int LineBytes = 1 << 20;
    public const long UnpackedBytes = 2_000_000_000;
    public const int Nesting = 64;
    public const int GridNodes = 200_000_000;

    public static void RequireNodes(double columns, double rows, string subject, string remedy)
    {
        if (columns * rows <= GridNodes)
            return;
        throw new PlumblineException(
            Invariant($"{subject} has {columns:N0} x {rows:N0} nodes, and the limit is 200 million. {remedy}")
        );
    }
}
