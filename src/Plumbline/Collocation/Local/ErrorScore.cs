using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>Judges how well some variances suit the squares of the errors that they were predicted for.</summary>
internal static class ErrorScore
{
    /// <summary>Errors are scored as Student's t with so many degrees of freedom, so that no one of them decides.</summary>
    private const double TailFreedom = 5;

    /// <summary>The squared scale with which that t fits a standard normal variable best.</summary>
    private const double ScaleOfNormal = 0.73;

    /// <summary>The scale of a t settles within so many steps.</summary>
    private const int ScaleSteps = 20;

    /// <summary>The share of the errors that the intervals are made to cover.</summary>
    private const double Covered = 0.95;

    /// <summary>The calibration is shrunk towards 1 as if that came from so many errors.</summary>
    private const double CalibrationPrior = 100;

    /// <summary>−2 ln of the likelihood.</summary>
    public static double Deviance(double[] squares, double[] variances) => Deviance(squares, variances, ScaleOfNormal);

    /// <summary>The same with the common factor on the variances that fits best.</summary>
    public static double BestDeviance(double[] squares, double[] variances)
    {
        double[] ratios = Vectors.Build(squares.Length, i => squares[i] / variances[i]);
        double scale = ratios.Average();
        for (int step = 0; step < ScaleSteps; step++)
            scale = ratios.Average(ratio => (TailFreedom + 1) * ratio / (TailFreedom + ratio / scale));
        return Deviance(squares, variances, scale);
    }

    /// <summary>The factor on the variances with which 95% of the errors lie within their intervals.</summary>
    public static double Calibration(double[] squares, double[] variances)
    {
        double[] ratios = [.. squares.Zip(variances, (square, variance) => square / variance).Order()];
        double found = ratios[(int)(Covered * ratios.Length)] / (Quantiles.Z95 * Quantiles.Z95);
        return Math.Pow(found, ratios.Length / (ratios.Length + CalibrationPrior));
    }

    private static double Deviance(double[] squares, double[] variances, double scale) =>
        squares
            .Zip(variances, (square, variance) =>
                Math.Log(scale * variance) + (TailFreedom + 1) * double.LogP1(square / (scale * variance * TailFreedom))
            )
            .Sum();
}
