using Plumbline.Collocation.Solvers.Dense;

namespace Plumbline.Deformation.Comparing;

/// <summary>The size beyond which two epochs are not compared.</summary>
internal static class ComparisonLimits
{
    /// <summary>The search for stable marks works on dense matrices, so its time grows with the cube of this.</summary>
    private const int MostSharedMarks = 4000;

    /// <summary>An allowance for the covariance, its copies, its factor and its inverse, some of them twice.</summary>
    private const int MatricesHeld = 10;

    public static void Require(int sharedMarks)
    {
        if (sharedMarks > MostSharedMarks)
        {
            string message = FormattableString.Invariant(
                $"Two epochs share {sharedMarks:N0} marks, and the limit of a comparison is {MostSharedMarks:N0}."
            );
            throw new PlumblineException(new Notice("too-large", message) { Remedy = "Split the network." });
        }
        DenseSolver.RequireMemory(sharedMarks, MatricesHeld);
    }
}
