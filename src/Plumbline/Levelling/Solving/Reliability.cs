namespace Plumbline.Levelling.Solving;

/// <summary>How well one observation is checked by the others.</summary>
/// <param name="Residual">Observed less adjusted.</param>
/// <param name="Redundancy">The share of an error in it that shows in its residual.</param>
/// <param name="W">Baarda's w, with the a priori variance; NaN where nothing checks it.</param>
/// <param name="BiasSigma">The sigma of an estimate of its error; NaN where nothing checks it.</param>
internal readonly record struct Reliability(double Residual, double Redundancy, double W, double BiasSigma)
{
    /// <summary>A redundancy number is a difference from 1, and one below this is taken for rounding error.</summary>
    public const double LeastRedundancy = 1e-7;

    public static Reliability Unchecked(double residual) => new(residual, 0, double.NaN, double.NaN);

    /// <summary>One of these figures as the public results give it: null where it is not defined.</summary>
    public static double? OrNull(double figure) => double.IsNaN(figure) ? null : figure;
}
