using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// Baarda's (1968) data snooping, iterated. The line with the largest w² = v²/r is taken out of the residuals before
/// the rest are tested, as one blunder raises the w of its neighbours too.
/// </summary>
/// <remarks>
/// No adjustment is repeated. In whitened terms the residuals are v = R l with R = I − A Q Aᵀ, and r is the diagonal of
/// R. Taking out line k turns R into R − c cᵀ, where c is the k-th column of R over √rₖ.
/// </remarks>
internal sealed class DataSnooping
{
    /// <summary>Each suspect keeps a column as long as the network, so this bounds the time and memory.</summary>
    private const int MostSuspects = 300;

    /// <summary>At most one line in so many is blamed. If more fail, it is the sigmas that are in doubt.</summary>
    private const int LinesPerSuspect = 5;

    /// <summary>
    /// The squared correlation of two lines' tests from which they count as one, short of 1 for rounding.
    /// </summary>
    private const double TwinCorrelation = 0.9999;

    /// <summary>The chance that a detectable bias is missed, which leaves the usual power of 80%.</summary>
    private const double MissRate = 0.2;

    private readonly Adjustment adjustment;
    private readonly GraphLine[] lines;
    private readonly double[] v;
    private readonly double[] r;
    private readonly List<double[]> removedColumns = [];
    private double sumOfSquares;

    private DataSnooping(Adjustment adjustment, double[] whitenedResiduals, double[] redundancies)
    {
        this.adjustment = adjustment;
        lines = adjustment.Graph.Lines;
        v = whitenedResiduals;
        r = redundancies;
        sumOfSquares = adjustment.SumOfSquares;
    }

    /// <summary>How many sigmas a bias must lie beyond the critical value to be found four times in five.</summary>
    public static double PowerMargin => Quantiles.TwoSidedNormal(2 * MissRate);

    private int Freedom => adjustment.Freedom - removedColumns.Count;

    /// <summary>
    /// The bias, in its own sigmas, that a test at this level finds four times in five: 4.13 at 0.1%.
    /// </summary>
    public static double DetectableShift(double alpha) => Quantiles.TwoSidedNormal(alpha) + PowerMargin;

    /// <summary>The lines that fail, the worst first.</summary>
    /// <param name="adjustment">The adjustment of all lines.</param>
    /// <param name="alpha">The level of each line's test.</param>
    /// <param name="sigmasAreAssumed">Whether a line must also stand out from the scatter of the others.</param>
    /// <param name="control">For cancellation.</param>
    public static List<SuspectLine> Find(Adjustment adjustment, double alpha, bool sigmasAreAssumed, RunControl control)
    {
        GraphLine[] lines = adjustment.Graph.Lines;
        var snooping = new DataSnooping(
            adjustment,
            Vectors.Build(lines.Length, k => adjustment.Residuals[k] / lines[k].Sigma),
            Vectors.Build(lines.Length, k => adjustment.TestLine(k).Redundancy)
        );

        var suspects = new List<SuspectLine>();
        int most = Math.Clamp(lines.Length / LinesPerSuspect, 1, MostSuspects);
        while (snooping.Freedom > 0 && suspects.Count < most)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            int worst = Enumerable.Range(0, lines.Length).MaxBy(snooping.SquaredW);
            if (!snooping.Fails(worst, alpha, sigmasAreAssumed))
                break;
            suspects.Add(snooping.TakeOut(worst));
        }
        return suspects;
    }

    private bool IsChecked(int line) => r[line] > Reliability.LeastRedundancy;

    private double SquaredW(int line) => IsChecked(line) ? v[line] * v[line] / r[line] : 0;

    private bool Fails(int line, double alpha, bool sigmasAreAssumed)
    {
        double limit = Math.Pow(Quantiles.TwoSidedNormal(alpha), 2);
        int freedomOfOthers = Freedom - 1;
        if (sigmasAreAssumed && freedomOfOthers > 0)
        {
            // This is Student's test, with the variance factor of all the other lines.
            double t = Quantiles.TwoSidedStudent(alpha, freedomOfOthers);
            limit = Math.Max(limit, Math.Pow(t, 2) * (sumOfSquares - SquaredW(line)) / freedomOfOthers);
        }
        return SquaredW(line) > limit;
    }

    private SuspectLine TakeOut(int line)
    {
        double[] c = Vectors.Scaled(RedundancyColumn(line), 1 / Math.Sqrt(r[line]));
        bool IsTwin(int k) => k != line && IsChecked(k) && c[k] * c[k] > TwinCorrelation * r[k];
        var suspect = new SuspectLine(line, v[line] / r[line] * lines[line].Sigma, Vectors.Where(lines.Length, IsTwin));

        sumOfSquares -= SquaredW(line);
        Vectors.AddScaled(v, -v[line] / Math.Sqrt(r[line]), c);
        for (int k = 0; k < lines.Length; k++)
            r[k] -= c[k] * c[k];

        // Nothing checks these any more, and rounding must not say otherwise.
        foreach (int k in suspect.Twins.Append(line))
            r[k] = 0;
        removedColumns.Add(c);
        return suspect;
    }

    /// <summary>A line's column of R, after the lines that were taken out before it.</summary>
    private double[] RedundancyColumn(int line)
    {
        var a = new double[adjustment.Graph.MarkCount];
        a[lines[line].To] = 1 / lines[line].Sigma;
        a[lines[line].From] = -1 / lines[line].Sigma;
        double[] qa = adjustment.Cofactors.Times(a);

        double[] column = Array.ConvertAll(lines, other => -(qa[other.To] - qa[other.From]) / other.Sigma);
        column[line] += 1;
        foreach (double[] earlier in removedColumns)
            Vectors.AddScaled(column, -earlier[line], earlier);
        return column;
    }
}
