namespace Plumbline.Collocation.Local;

/// <summary>An innovation that speaks of a target.</summary>
/// <param name="Rank">Its rank.</param>
/// <param name="Likeness">From 0 to 1: how near its scale is to the target's, faded at the edge of the search.</param>
/// <param name="SquaredDistance">Its distance from the target, in the larger of their two scales.</param>
internal readonly record struct Witness(int Rank, double Likeness, double SquaredDistance)
{
    /// <summary>Its weight in a neighbourhood of a squared radius, in scales.</summary>
    public double WeightWithin(double reach) => Likeness * Math.Exp(-SquaredDistance / reach);
}
