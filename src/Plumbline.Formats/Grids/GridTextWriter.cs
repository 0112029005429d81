using System.Globalization;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Grids;

/// <summary>Writes the body of a text grid.</summary>
internal static class GridTextWriter
{
    /// <summary>Writes the rows of one band from the north, with ten significant digits.</summary>
    /// <param name="writer">The file, after its header.</param>
    /// <param name="grid">The grid.</param>
    /// <param name="band">The index of the band.</param>
    /// <param name="unknown">What stands for a node without a value.</param>
    public static void WriteRows(TextWriter writer, OutputGrid grid, int band, string unknown)
    {
        Span<char> digits = stackalloc char[NumberText.LongestDouble];
        for (int row = grid.Geometry.Rows - 1; row >= 0; row--)
        {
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
