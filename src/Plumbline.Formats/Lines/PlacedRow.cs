using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>A row of a table, with its position in the coordinates of a file.</summary>
internal readonly record struct PlacedRow(int Row, double East, double North)
{
    /// <summary>The rows of a table of places that have a position.</summary>
    public static IEnumerable<PlacedRow> AllOf(OutputTable table, Placement place)
    {
        for (int row = 0; row < table.RowCount; row++)
        {
            (double x, double y) = table.Position!(row);
            if (!double.IsFinite(x + y))
                continue;

            (double east, double north) = place(x, y);
            yield return new(row, east, north);
        }
    }
}
