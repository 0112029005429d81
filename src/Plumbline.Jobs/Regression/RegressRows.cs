using Plumbline.Formats.Tables;

namespace Plumbline.Jobs.Regression;

/// <summary>What reading a regression's data and reading its new rows have in common.</summary>
internal static class RegressRows
{
    /// <summary>A smaller weight or variance is as good as zero, and its reciprocal could overflow a sum.</summary>
    private const double SmallestWeight = 1e-100;

    /// <summary>The rows that have all of these columns. A first column of other text is the id.</summary>
    public static Records Read(ColumnMap map, int[] columns, ICollection<Notice> notices)
    {
        if (!map.Take(Role.Id) && !columns.Contains(0) && !map.Table.NumericColumns.Contains(0))
            map.Assign(Role.Id, 0);
        return Records.Read(map, required: [], optional: [Role.Id], notices, columns);
    }

    /// <summary>The weight of each row; null if there are no columns to give it.</summary>
    public static double[]? Weights(Records records, int[] columns, RegressWeighting weighting)
    {
        if (columns.Length == 0)
            return null;

        double[][] parts = [.. columns.Select(records.Numbers)];
        var weights = new double[records.Count];
        for (int row = 0; row < weights.Length; row++)
        {
            double sum = parts.Sum(part => part[row]);
            int negative = Array.FindIndex(parts, part => part[row] < 0);
            if (!(sum > SmallestWeight) || negative >= 0)
                throw NotPositive(records, row, columns[Math.Max(0, negative)], weighting);
            weights[row] = weighting == RegressWeighting.Weight ? sum : 1 / sum;
        }
        return weights;
    }

    private static PlumblineException NotPositive(Records records, int row, int column, RegressWeighting weighting)
    {
        string what = weighting == RegressWeighting.Weight ? "weight" : "variance";
        Notice notice = records.Table.File.Notice("bad-cell", records.Line(row), $"the {what} must be above zero.");
        return new(notice with { Column = column + 1 });
    }
}
