using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Gridding;

/// <summary>
/// The targets that lie far outside the data: further from every observation than half the diagonal of the data.
/// Values there are extrapolated, and their sigmas may not hold.
/// </summary>
public sealed class FarPoints
{
    private FarPoints(IReadOnlyList<int> indices, bool seemSwapped)
    {
        Indices = indices;
        SeemSwapped = seemSwapped;
    }

    /// <summary>Their indices among the targets, in rising order.</summary>
    public IReadOnlyList<int> Indices { get; }

    /// <summary>Whether there are some, and all would lie among the data with their two coordinates swapped.</summary>
    public bool SeemSwapped { get; }

    /// <summary>Finds the targets that are far from the data.</summary>
    /// <exception cref="ArgumentException">There are no data, or the two kinds of position differ.</exception>
    public static FarPoints Find(Locations data, Locations targets)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(targets);
        ArgumentOutOfRangeException.ThrowIfZero(data.Count, nameof(data));
        if (data.IsGeographic != targets.IsGeographic)
            throw new ArgumentException("The targets and the data differ in their kind of position.", nameof(targets));

        DataReach reach = DataReach.Of(data);
        bool IsNear(double east, double north) => reach.IsWithin(east, north, reach.Diagonal / 2);
        bool CouldBeSwapped(int i) => !targets.IsGeographic || Math.Abs(targets.East[i]) <= 90;

        int[] far = Vectors.Where(targets.Count, i => !IsNear(targets.East[i], targets.North[i]));
        bool seemSwapped =
            far.Length > 0 && far.All(i => CouldBeSwapped(i) && IsNear(targets.North[i], targets.East[i]));
        return new(far.AsReadOnly(), seemSwapped);
    }
}
