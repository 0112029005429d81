using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>Known heights as observations.</summary>
/// <param name="Given">The heights.</param>
/// <param name="Weights">P, the inverse of their covariance.</param>
internal sealed record WeightedBlock(HeightBlock Given, Matrix<double> Weights)
{
    public static WeightedBlock Of(HeightBlock given)
    {
        try
        {
            Matrix<double> covariance = Matrix<double>.Build.DenseOfRowArrays(given.Covariance);
            return new(given, covariance.Cholesky().Solve(Matrix<double>.Build.DenseIdentity(given.Marks.Length)));
        }
        catch (ArgumentException e)
        {
            const string Message = "The covariance matrix of the weighted marks is not positive definite.";
            throw new PlumblineException(new Notice("bad-data", Message), e);
        }
    }

    /// <summary>vᵀP v, for the adjusted heights of all marks.</summary>
    public double SumOfSquares(double[] heights)
    {
        Vector<double> v = Residuals(heights);
        return v * (Weights * v);
    }

    /// <summary>
    /// Baarda's test of each height in the form that allows for correlation, wᵢ = (P v)ᵢ / √(P Qv P)ᵢᵢ. Its redundancy
    /// number is (Qv P)ᵢᵢ.
    /// </summary>
    public Reliability[] Test(double[] heights, HeightCofactors cofactors)
    {
        int[] marks = Given.Marks;
        double ResidualCofactor(int i, int j) => Given.Covariance[i][j] - cofactors[marks[i], marks[j]];

        Matrix<double> qvP = Matrix<double>.Build.Dense(marks.Length, marks.Length, ResidualCofactor) * Weights;
        Matrix<double> pQvP = Weights * qvP;
        Vector<double> v = Residuals(heights);
        Vector<double> pv = Weights * v;
        return Vectors.Build(marks.Length, TestOf);

        Reliability TestOf(int i)
        {
            if (pQvP[i, i] < Reliability.LeastRedundancy * Weights[i, i])
                return Reliability.Unchecked(v[i]);
            double root = Math.Sqrt(pQvP[i, i]);
            return new(v[i], qvP[i, i], W: pv[i] / root, BiasSigma: 1 / root);
        }
    }

    private Vector<double> Residuals(double[] heights) =>
        Vector<double>.Build.Dense(Given.Marks.Length, i => Given.Heights[i] - heights[Given.Marks[i]]);
}
