using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>A first look at the numbers of a column, before its role is known.</summary>
internal static class ColumnSample
{
    /// <summary>More rows would make a guess slower, and hardly surer.</summary>
    private const int MostRows = 5000;

    /// <summary>The numbers and angles in the first rows. Any other cell is passed over.</summary>
    public static double[] Of(Table table, int column)
    {
        List<double> values = [];
        for (int row = 0; row < Math.Min(table.RowCount, MostRows); row++)
        {
            if (NumberText.Parse(table[row, column], out double value) < Spelling.Missing)
                values.Add(value);
            else if (AngleText.Parse(table.Text(row, column)) is { } angle)
                values.Add(angle.Degrees);
        }
        return [.. values];
    }

    /// <summary>Whether it holds point numbers, which are whole, distinct, and mostly one more than the last.</summary>
    public static bool CountsUp(Table table, int column)
    {
        double[] values = Of(table, column);
        if (!values.All(double.IsInteger) || values.Distinct().Count() < values.Length)
            return false;

        int stepsOfOne = values.Zip(values.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        return 2 * stepsOfOne >= values.Length - 1;
    }
}
