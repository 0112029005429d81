using Plumbline.Numerics;

namespace Plumbline.Surfaces.Regression;

/// <summary>
/// The weighted variation of y about its mean, split into what a <see cref="LinearRegression"/> explains and the rest.
/// </summary>
public sealed class VarianceAnalysis
{
    internal VarianceAnalysis(int columns, int freedom, double residualSquares, double totalSquares)
    {
        // Where the columns explain nothing, rounding could make the difference negative.
        Regression = new(Math.Max(0, totalSquares - residualSquares), columns);
        Residual = new(residualSquares, freedom);
        Total = new(totalSquares, columns + freedom);
    }

    /// <summary>What the columns explain.</summary>
    public VarianceSource Regression { get; }

    /// <summary>What they leave.</summary>
    public VarianceSource Residual { get; }

    /// <summary>The sum of the two.</summary>
    public VarianceSource Total { get; }

    /// <summary>The regression's mean square over the residual one.</summary>
    public double F => Regression.MeanSquare / Residual.MeanSquare;

    /// <summary>The chance of so large an F if y does not depend on any column.</summary>
    public double P => Quantiles.FisherTail(F, Regression.Freedom, Residual.Freedom);
}
