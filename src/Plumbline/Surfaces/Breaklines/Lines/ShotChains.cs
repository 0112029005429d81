using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>Finds where the shots of one code form one line, and where the surveyor has walked on to the next.</summary>
internal static class ShotChains
{
    /// <summary>A line ends at a step of more than so many times the longer of the usual steps.</summary>
    private const double LongSteps = 5;

    /// <summary>Those are the steps that this share of all stays within.</summary>
    private const double LongShare = 0.75;

    /// <summary>After other work in between, it ends at so many median steps.</summary>
    private const double StepsAfterPause = 3;

    /// <summary>Other work is more than so many times the usual number of rows from one of its shots to the next.</summary>
    private const double RowsInPause = 3;

    /// <summary>A line closes over a gap of up to so many times its longest step.</summary>
    private const double StepsToClose = 1.5;

    /// <summary>That gap is at most this share of its length, so that a U stays open.</summary>
    private const double ShareToClose = 0.2;

    /// <summary>The rows of each line. A shot that is left alone forms none.</summary>
    public static IEnumerable<int[]> Of(CodedShot[] shots, Locations all)
    {
        Locations own = all.Take(Array.ConvertAll(shots, shot => shot.Row));
        PlanePoint[] at = FlatFrame.Around(own).ToPlane(own);
        double[] steps = Vectors.Build(shots.Length - 1, i => at[i].DistanceTo(at[i + 1]));
        bool[] breaks = Breaks(shots, steps);

        int first = 0;
        for (int last = 0; last < shots.Length; last++)
        {
            if (last < steps.Length && !breaks[last])
                continue;

            int[] rows = Array.ConvertAll(shots[first..(last + 1)], shot => shot.Row);
            if (last > first)
            {
                bool closes = shots[last].Closes || ComesBack(steps[first..last], at[first].DistanceTo(at[last]));
                yield return closes && !IsOpen(shots[last]) ? [.. rows, rows[0]] : rows;
            }
            first = last + 1;
        }
    }

    private static bool IsOpen(CodedShot last) => last is { Ends: true, Closes: false };

    private static bool ComesBack(double[] steps, double gap) =>
        gap > 0 && gap <= Math.Min(StepsToClose * steps.Max(), ShareToClose * steps.Sum());

    /// <summary>For each step, whether it leads to another line.</summary>
    private static bool[] Breaks(CodedShot[] shots, double[] steps)
    {
        if (steps.Length == 0)
            return [];

        double[] rowsOn = Vectors.Build(steps.Length, i => (double)shots[i + 1].Row - shots[i].Row);
        double pause = RowsInPause * Vectors.Median(rowsOn);
        double afterPause = StepsAfterPause * Vectors.Median(steps);
        double longest = LongSteps * steps.Order().ElementAt((int)(LongShare * (steps.Length - 1)));
        bool IsJump(int i) => steps[i] > longest || (rowsOn[i] > pause && steps[i] > afterPause);

        // Whoever has marked where a line begins will mark where it ends.
        var breaks = new bool[steps.Length];
        bool isMarked = false;
        for (int i = 0; i < steps.Length; i++)
        {
            isMarked = (isMarked || shots[i].Begins) && !shots[i].Ends;
            bool endsLater =
                isMarked && shots.Skip(i + 1).FirstOrDefault(shot => shot.Begins || shot.Ends) is { Begins: false };
            breaks[i] = shots[i].Ends || shots[i + 1].Begins || (IsJump(i) && !endsLater);
        }
        return breaks;
    }
}
