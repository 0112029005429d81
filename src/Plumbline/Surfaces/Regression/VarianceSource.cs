namespace Plumbline.Surfaces.Regression;

/// <summary>One line of a <see cref="VarianceAnalysis"/>.</summary>
/// <param name="SumOfSquares">The weighted sum of squares, in the square of the unit of y.</param>
/// <param name="Freedom">Its degrees of freedom.</param>
public readonly record struct VarianceSource(double SumOfSquares, int Freedom)
{
    /// <summary>The sum over its degrees of freedom; NaN if it has none.</summary>
    public double MeanSquare => Freedom > 0 ? SumOfSquares / Freedom : double.NaN;
}
