using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Regression;

/// <summary>The table that a regression is fitted to.</summary>
internal sealed class RegressData
{
    private RegressData(RegressSettings settings, Records records)
    {
        Settings = settings;
        Records = records;
    }

    public RegressSettings Settings { get; }

    public Records Records { get; }

    public Table Table => Records.Table;

    public required int YColumn { get; init; }

    public required int[] XColumns { get; init; }

    public required int[] WeightColumns { get; init; }

    public required double[] Y { get; init; }

    /// <summary>The values of each of the <see cref="XColumns"/>.</summary>
    public required double[][] X { get; init; }

    public required double[]? Weights { get; init; }

    public static RegressData Read(ColumnMap map, RegressSettings settings, InputLog log)
    {
        int y = map.Table.Column(settings.Y);
        int[] x = [.. settings.X.Select(map.Table.Column)];
        int[] weights = [.. settings.WeightColumns.Select(map.Table.Column)];
        Records records = RegressRows.Read(map, [y, .. x, .. weights], log.Notices);
        var data = new RegressData(settings, records)
        {
            YColumn = y,
            XColumns = x,
            WeightColumns = weights,
            Y = records.Numbers(y),
            X = [.. x.Select(records.Numbers)],
            Weights = RegressRows.Weights(records, weights, settings.Weighting),
        };

        log.Assume("input", "Data", records.Description);
        log.Assume("weights", "Weights", data.DescribeWeights());
        return data;
    }

    /// <summary>A column's header, or else its number.</summary>
    public string NameOf(int column)
    {
        string? header = Table.Headings?[column].Text;
        return string.IsNullOrEmpty(header) ? Numbered(column) : header;
    }

    /// <summary>A name for each of the <see cref="XColumns"/>. Those that share a header go by their numbers.</summary>
    public string[] XNames()
    {
        bool SharesName(int column) => XColumns.Count(other => NameOf(other) == NameOf(column)) > 1;
        return [.. XColumns.Select(column => SharesName(column) ? Numbered(column) : NameOf(column))];
    }

    private static string Numbered(int column) => $"column_{column + 1}";

    private string DescribeWeights()
    {
        string sum = string.Join(" + ", WeightColumns.Select(NameOf));
        return Settings.Weighting switch
        {
            RegressWeighting.Weight => $"{sum}, scaled to a mean of 1",
            RegressWeighting.Variances => $"1 over {sum}, scaled to a mean of 1",
            _ => "equal",
        };
    }
}
