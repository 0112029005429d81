using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>Fills in the covariance matrix of some targets, by rows, on all cores.</summary>
internal static class SymmetricRows
{
    /// <summary>The name under which work on targets reports its progress.</summary>
    public const string Stage = "Predicting";

    /// <summary>A new matrix, from its elements [i, j] with j ≤ i.</summary>
    public static double[][] Build(int size, Func<int, int, double> element, RunControl control)
    {
        double[][] rows = Vectors.Build(size, _ => new double[size]);
        Overwrite(rows, element, control);
        return rows;
    }

    /// <summary>
    /// Sets [i, j] and [j, i] for each j ≤ i. The function may read the old values of those two, and of no others.
    /// </summary>
    public static void Overwrite(double[][] rows, Func<int, int, double> element, RunControl control)
    {
        control.ForEach(rows.Length, () => OverwriteRow, Stage);

        void OverwriteRow(int i)
        {
            for (int j = 0; j <= i; j++)
            {
                double value = element(i, j);
                rows[i][j] = value;
                rows[j][i] = value;
            }
        }
    }
}
