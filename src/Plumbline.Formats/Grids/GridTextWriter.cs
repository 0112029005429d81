using System.Globalization;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Grids;

/// <summary>Writes the body of a text grid.</summary>
internal static class GridTextWriter
{
    /// <summary>Writes the rows of one band with ten significant digits.</summary>
    /// <param name="writer">The file, after its header.</param>
    /// <param name="grid">The grid.</param>
    /// <param name="band">The index of the band.</param>
    /// <param name="unknown">What stands for a node without a value.</param>
    /// <param name="fromSouth">Whether the rows start in the south, and not in the north.</param>
    public static void WriteRows(TextWriter writer, OutputGrid grid, int band, string unknown, bool fromSouth = false)
    {
        Span<char> digits = stackalloc char[NumberText.LongestDouble];
        for (int line = 0; line < grid.Geometry.Rows; line++)
        {
            int row = fromSouth ? line : grid.Geometry.Rows - 1 - line;
            foreach (double value in grid.Row(band, row))
            {
                writer.Write(' ');
                if (
                    double.IsFinite(value)
                    && value.TryFormat(digits, out int length, "G10", CultureInfo.InvariantCulture)
                )
                    writer.Write(digits[..length]);
                else
                    writer.Write(unknown);
            }
            writer.Write('\n');
        }
    }
}
