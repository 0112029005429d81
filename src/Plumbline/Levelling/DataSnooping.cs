using Plumbline.Numerics;

namespace Plumbline.Levelling;

/// <summary>A line that fails the w-test.</summary>
/// <param name="Line">Its index.</param>
/// <param name="Error">Its estimated error.</param>
/// <param name="Twins">The lines in series with it, whose error would look exactly the same.</param>
internal sealed record Suspect(int Line, double Error, int[] Twins);

/// <summary>Baarda's data snooping, iterated: the worst line is taken out of the residuals before the rest are tested.</summary>
internal static class DataSnooping
{
    private const int MostSuspects = 300;

    /// <summary>The bias, in its own sigmas, that a test at this level finds four times in five: 4.13 at 0.1%.</summary>
    public static double DetectableShift(double alpha) =>
        Quantiles.TwoSidedNormal(alpha) + Quantiles.TwoSidedNormal(0.4);

    /// <param name="adjustment">The adjustment.</param>
    /// <param name="alpha">The level of each line's test.</param>
    /// <param name="scaleIsGuessed">Whether a line must also stand out from the scatter of the others.</param>
    /// <param name="control">For cancellation.</param>
    public static List<Suspect> Find(Adjustment adjustment, double alpha, bool scaleIsGuessed, RunControl control)
    {
        LevelLine[] lines = adjustment.Network.Lines;
        int n = lines.Length;
        double[] v = Vectors.Build(n, k => adjustment.Residuals[k] / lines[k].Sigma),
            r = Vectors.Build(n, k => adjustment.OfLine(k).Redundancy);
        double Squared(int k) => r[k] > Adjustment.Unchecked ? v[k] * v[k] / r[k] : 0;
        (List<Suspect> found, List<double[]> removed, double sum) = ([], [], adjustment.SumOfSquares);
        for (
            int freedom = adjustment.Freedom;
            freedom > 0 && found.Count < Math.Clamp(n / 5, 1, MostSuspects);
            freedom--
        )
        {
            control.Cancellation.ThrowIfCancellationRequested();
            int worst = Enumerable.Range(0, n).MaxBy(Squared);
            double limit = Math.Pow(Quantiles.TwoSidedNormal(alpha), 2);
            if (scaleIsGuessed && freedom > 1)
                limit = Math.Max(
                    limit,
                    Math.Pow(Quantiles.TwoSidedStudent(alpha, freedom - 1), 2) * (sum - Squared(worst)) / (freedom - 1)
                );
            if (!(Squared(worst) > limit))
                break;

            // The line's column of I − A Q Aᵀ, in whitened terms and after the earlier removals.
            var a = new double[adjustment.Network.MarkCount];
            (a[lines[worst].To], a[lines[worst].From]) = (1 / lines[worst].Sigma, -1 / lines[worst].Sigma);
            double[] q = adjustment.TimesCofactors(a),
                column = Vectors.Build(n, k =>
                    (k == worst ? 1 : 0) - (q[lines[k].To] - q[lines[k].From]) / lines[k].Sigma
                );
            foreach (double[] earlier in removed)
                Vectors.AddScaled(column, -earlier[worst], earlier);
            column = Vectors.Scaled(column, 1 / Math.Sqrt(r[worst]));
            found.Add(
                new(
                    worst,
                    v[worst] / r[worst] * lines[worst].Sigma,
                    Vectors.Where(n, k =>
                        k != worst && r[k] > Adjustment.Unchecked && column[k] * column[k] > 0.9999 * r[k]
                    )
                )
            );
            sum -= Squared(worst);
            Vectors.AddScaled(v, -v[worst] / Math.Sqrt(r[worst]), column);
            for (int k = 0; k < n; k++)
                r[k] -= column[k] * column[k];
            foreach (int k in found[^1].Twins.Append(worst))
                r[k] = 0;
            removed.Add(column);
        }
        return found;
    }
}
