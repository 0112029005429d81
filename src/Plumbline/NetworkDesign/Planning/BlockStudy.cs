using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// How large a block a few control points can carry: Tables 6.3 to 6.5 of the thesis on height densification. The thesis
/// takes one block of each size. Here the survey is tiled with them, and their errors are pooled.
/// </summary>
internal static class BlockStudy
{
    /// <summary>A block needs this many points, so that the largest layout leaves as many to judge it by.</summary>
    private const int FewestPoints = 12;

    /// <summary>The blocks to a side, which are the thesis' 1 x 1 km to 4 x 4 km on its 4 km.</summary>
    private static readonly (int Columns, int Rows)[] Tilings =
    [
        (4, 4),
        (4, 2),
        (2, 4),
        (2, 2),
        (2, 1),
        (1, 2),
        (1, 1),
    ];

    public static IEnumerable<BlockTrial> Run(ControlSurvey survey, RunControl control)
    {
        Region box = survey.BoxOf(Vectors.Build(survey.RowCount, row => row));
        foreach ((int columns, int rows) in Tilings)
        {
            int[][] blocks = BlocksOf(survey, box, columns, rows);
            foreach (ControlPattern pattern in Enum.GetValues<ControlPattern>())
            {
                control.Cancellation.ThrowIfCancellationRequested();
                if (Try(survey, blocks, pattern) is { } trial)
                    yield return trial with
                    {
                        Width = box.Width / columns,
                        Height = box.Height / rows,
                    };
            }
        }
    }

    private static int[][] BlocksOf(ControlSurvey survey, Region box, int columns, int rows)
    {
        static int Step(double distance, double extent, int count) =>
            extent > 0 ? Math.Min(count - 1, (int)(count * distance / extent)) : 0;
        (int, int) BlockOf(int row) =>
            (
                Step(survey.Plane.X[row] - box.West, box.Width, columns),
                Step(survey.Plane.Y[row] - box.South, box.Height, rows)
            );

        IEnumerable<int[]> blocks = Enumerable
            .Range(0, survey.RowCount)
            .GroupBy(BlockOf)
            .Select(block => block.ToArray());
        return [.. blocks.Where(block => block.Length >= FewestPoints)];
    }

    /// <summary>Null if the layout determines the trend in no block.</summary>
    private static BlockTrial? Try(ControlSurvey survey, int[][] blocks, ControlPattern pattern)
    {
        List<double> ofCollocation = [];
        List<double> ofTrend = [];
        int served = 0;
        foreach (int[] block in blocks)
        {
            int[] layout = survey.RowsOf(pattern, block);
            if (survey.Residuals(layout, block) is not { } residuals)
                continue;

            ofCollocation.AddRange(residuals);
            ofTrend.AddRange(survey.WithoutSignal().Residuals(layout, block)!);
            served++;
        }
        if (served == 0)
            return null;
        return new()
        {
            Pattern = pattern,
            Blocks = served,
            Rms = Vectors.Rms(ofCollocation),
            TrendRms = Vectors.Rms(ofTrend),
        };
    }
}
