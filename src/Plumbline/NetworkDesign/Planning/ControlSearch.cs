using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// A seeded search for good control points. It starts from the best of the usual layouts, cut or filled to the count.
/// Then it tries to swap each point in turn for a random other, and keeps every swap that lowers the RMS error.
/// So it ends where no single swap helps, and another seed may end at a better layout.
/// </summary>
internal sealed class ControlSearch
{
    /// <summary>
    /// Layouts are compared at so many random rows, so that a trial costs the same in any larger survey.
    /// </summary>
    private const int RowsJudged = 600;

    /// <summary>Likewise, the start is filled from so many.</summary>
    private const int RowsToFillFrom = 2000;

    /// <summary>A nearby swap stays within a point's own share of the survey, and among at most so many rows.</summary>
    private const int MostNearRows = 100;

    private readonly ControlSurvey survey;
    private readonly int seed;
    private readonly int[] judged;
    private readonly int[] fillers;
    private readonly KdTree tree;

    private ControlSearch(ControlSurvey survey, int seed, int[] judged, int[] fillers, KdTree tree)
    {
        this.survey = survey;
        this.seed = seed;
        this.judged = judged;
        this.fillers = fillers;
        this.tree = tree;
    }

    public static ControlSearch Prepare(ControlSurvey survey, int seed)
    {
        int[] shuffled = Vectors.Shuffled(survey.RowCount, seed);
        int[] judged = [.. shuffled.Take(RowsJudged).Order()];
        return new(survey, seed, judged, [.. shuffled.Take(RowsToFillFrom)], survey.Plane.BuildTree());
    }

    /// <summary>The rows of the best layout of so many points that is found in so many trials.</summary>
    public int[] Run(int count, int trials, RunControl control)
    {
        var random = new Random(seed);
        int[] best = Start(count);
        double leastError = ErrorOf(best);
        for (int trial = 0; trial < trials; trial++)
        {
            control.Report("Trying layouts", (double)trial / trials);
            int slot = trial % count;
            int newcomer = DrawReplacement(best[slot], count, random);
            if (best.Contains(newcomer))
                continue;

            int[] swapped = [.. best];
            swapped[slot] = newcomer;
            double error = ErrorOf(swapped);
            if (error < leastError)
            {
                best = swapped;
                leastError = error;
            }
        }
        return best;
    }

    private int[] Start(int count) =>
        Enum.GetValues<ControlPattern>().Select(pattern => Resized(survey.RowsOf(pattern), count)).MinBy(ErrorOf)!;

    /// <summary>
    /// Cuts a layout short, or fills it again and again with the row that is furthest from all of its own.
    /// </summary>
    private int[] Resized(int[] layout, int count)
    {
        List<int> rows = [.. layout.Take(count)];
        double DistanceToLayout(int row) => rows.Min(member => survey.Plane.Distance(row, member));

        while (rows.Count < count)
            rows.Add(fillers.Except(rows).MaxBy(DistanceToLayout));
        return [.. rows];
    }

    /// <summary>
    /// Half of the draws are near the row, to refine a layout, and half are anywhere, to get out of a poor one.
    /// </summary>
    private int DrawReplacement(int row, int count, Random random)
    {
        bool isNearby = random.Next(2) == 0;
        if (!isNearby)
            return random.Next(survey.RowCount);

        var near = new int[Math.Min(MostNearRows, survey.RowCount / count + 1)];
        tree.Nearest(survey.Plane.X[row], survey.Plane.Y[row], 0, near, new double[near.Length]);
        return near[random.Next(near.Length)];
    }

    private double ErrorOf(int[] layout) =>
        survey.Residuals(layout, judged) is { } residuals ? Vectors.Rms(residuals) : double.PositiveInfinity;
}
