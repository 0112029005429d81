using Plumbline.Collocation.Scalar;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Comparison;

/// <summary>Deals observations into the parts that a comparison holds out in turn.</summary>
internal static class Folds
{
    private const int UsualFolds = 5;

    /// <summary>Fewer points than this cannot spare a fifth, so they are dealt into more parts.</summary>
    private const int FewPoints = 60;

    private const int FoldsOfFewPoints = 10;

    /// <summary>Of more points than this, one part is enough to judge by, and saves the other fits.</summary>
    private const int ManyPoints = 3000;

    /// <summary>
    /// The rows of each part. The vertices of a line are held out together, as they give each other away.
    /// </summary>
    public static int[][] Deal(ScalarData data, int seed)
    {
        int count = data.Count;
        int folds = count < FewPoints ? Math.Min(count, FoldsOfFewPoints) : UsualFolds;
        int[] unit = data.Lines is { } lines ? LineNumbers(lines) : RanksByPosition(data);
        int[] lot = Vectors.Shuffled(unit.Max() + 1, seed);

        int[] RowsOf(int fold) => Vectors.Where(count, row => lot[unit[row]] % folds == fold);
        // Fewer lines than parts leave some parts empty.
        return Array.FindAll(Vectors.Build(count > ManyPoints ? 1 : folds, RowsOf), rows => rows.Length > 0);
    }

    /// <summary>The lines numbered from 0, whatever their own numbers are.</summary>
    private static int[] LineNumbers(IReadOnlyList<int> lines)
    {
        var numbers = new int[lines.Count];
        for (int i = 1; i < numbers.Length; i++)
            numbers[i] = numbers[i - 1] + (lines[i] == lines[i - 1] ? 0 : 1);
        return numbers;
    }

    /// <summary>Lots are drawn by these, so that the parts do not depend on the order of the rows.</summary>
    private static int[] RanksByPosition(ScalarData data)
    {
        var ranks = new int[data.Count];
        foreach ((int rank, int row) in PositionOrder.Of(data).Index())
            ranks[row] = rank;
        return ranks;
    }
}
