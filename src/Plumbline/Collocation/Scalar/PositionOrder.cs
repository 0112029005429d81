using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>An order of observations that does not depend on the order in which they were given.</summary>
internal static class PositionOrder
{
    /// <summary>
    /// The indices of the observations from south to north, and then from west to east. Those at one position follow
    /// each other, by their attributes, sigmas and values.
    /// </summary>
    public static int[] Of(ScalarData data) => OfCanonical(data.WithLocations(Canonical(data.Locations)));

    /// <summary>The same where the positions are <see cref="Canonical"/> already.</summary>
    public static int[] OfCanonical(ScalarData data)
    {
        int[] order = Vectors.Build(data.Count, i => i);

        // Sorting on a plain key is much faster than with a comparison, which is left for the runs of equal keys.
        double[] north = [.. data.Locations.North];
        Array.Sort(north, order);
        Comparison<int> withinRun = (a, b) => CompareAtOneNorthing(data, a, b);
        int first = 0;
        while (first < north.Length)
        {
            int end = first + 1;
            while (end < north.Length && north[end] == north[first])
                end++;
            order.AsSpan(first..end).Sort(withinRun);
            first = end;
        }
        return order;
    }

    /// <summary>The positions with one longitude for each place: from −180° to 180°, and 0 at a pole.</summary>
    public static Locations Canonical(Locations at)
    {
        if (!at.IsGeographic)
            return at;

        double Longitude(int i) => Math.Abs(at.North[i]) == 90 ? 0 : Longitudes.Unwrap(at.East[i], 0);
        return at.WithCoordinates(Vectors.Build(at.Count, Longitude).Freeze(), at.North, isGeographic: true);
    }

    private static int CompareAtOneNorthing(ScalarData data, int a, int b)
    {
        Locations at = data.Locations;
        int order = at.East[a].CompareTo(at.East[b]);
        if (order == 0)
            order = at.Attributes.CompareRows(a, b);
        if (order == 0 && data.Sigmas is { } sigmas)
            order = sigmas[a].CompareTo(sigmas[b]);
        if (order == 0)
            order = data.Values[a].CompareTo(data.Values[b]);
        return order == 0 ? a.CompareTo(b) : order;
    }
}
