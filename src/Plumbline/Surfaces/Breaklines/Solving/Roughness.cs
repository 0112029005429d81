using Plumbline.Collocation.Local;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>
/// Makes sigma follow the ground between breaklines: the <see cref="LocalScale"/> of the spots that were left out.
/// </summary>
/// <param name="Tree">The spots.</param>
/// <param name="Squares">The square of each one's misfit, in its sigmas.</param>
internal sealed record Roughness(KdTree Tree, double[] Squares)
{
    /// <summary>The spots that speak of a place. The furthest of them fade.</summary>
    private const int Speakers = 48;

    /// <summary>Their distances count in the RMS distance to so many of the nearest.</summary>
    private const int SpotsForScale = 3;

    /// <summary>The steadiness is chosen on about so many spots.</summary>
    private const int SpotsOfTrial = 5000;

    /// <summary>Misfits below a thousandth of their sigma are rounding, and have no scale to follow.</summary>
    private const double LeastTypicalSquare = 1e-6;

    private readonly double mean = Squares.DefaultIfEmpty().Average();

    public static Roughness Of(Shot[] spots, Misfit[] misfits) =>
        new(Linework.TreeOf(spots), Array.ConvertAll(misfits, misfit => misfit.Square));

    /// <summary>The steadiness, or null if one factor serves everywhere; and the factor on all variances.</summary>
    public (double? Steadiness, double Calibration) Choose(Shot[] spots, bool mayVary)
    {
        int stride = 1 + spots.Length / SpotsOfTrial;
        int[] tried = Vectors.Where(spots.Length, i => i % stride == 0);
        double[] squares = Vectors.Take(Squares, tried);
        if (!(Vectors.Median(squares) > LeastTypicalSquare))
            return (null, Math.Max(1, mean));

        double[] uniform = Vectors.Build(squares.Length, _ => 1.0);
        (double?, double) plain = (
            null,
            Math.Pow(Quantiles.Widening(Squares.Length), 2) * ErrorScore.Calibration(squares, uniform)
        );
        if (!mayVary || spots.Length < Adaptation.FewestPlaces)
            return plain;

        List<Witness>[] witnesses = Array.ConvertAll(tried, i => WitnessesOf(spots[i].At, leftOut: i));
        double[] FactorsWith(double steadiness) => Array.ConvertAll(witnesses, ScaleWith(steadiness).FactorFor);

        double best = LocalChoice.Steadinesses.MinBy(steadiness =>
            ErrorScore.BestDeviance(squares, FactorsWith(steadiness))
        );
        double[] factors = FactorsWith(best);
        bool gains =
            ErrorScore.BestDeviance(squares, factors)
            < ErrorScore.BestDeviance(squares, uniform) - LocalChoice.LeastGain;
        return gains ? (best, ErrorScore.Calibration(squares, factors)) : plain;
    }

    /// <param name="at">A place.</param>
    /// <param name="steadiness">See <see cref="LocalScale"/>.</param>
    /// <param name="leftOut">The index of a spot that is not to count, or −1.</param>
    public double FactorAt(PlanePoint at, double steadiness, int leftOut) =>
        ScaleWith(steadiness).FactorFor(WitnessesOf(at, leftOut));

    private LocalScale ScaleWith(double steadiness) => new(Squares, mean, steadiness, Contrast: 1);

    private List<Witness> WitnessesOf(PlanePoint at, int leftOut)
    {
        var found = new int[Speakers];
        var squares = new double[Speakers];
        Tree.Nearest(at.X, at.Y, 0, found, squares);

        int[] others = Vectors.Where(Speakers, k => found[k] != leftOut && found[k] >= 0);
        double squaredScale = others.Take(SpotsForScale).Average(k => squares[k]) + 1e-100;
        Witness WitnessAt(int k) =>
            new(found[k], Math.Pow(1 - squares[k] / (squares[^1] + 1e-100), 2), squares[k] / squaredScale);
        return [.. others.Select(WitnessAt)];
    }
}
