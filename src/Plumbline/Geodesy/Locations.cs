using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>Many positions of one kind: eastings and northings, or longitudes and latitudes in degrees.</summary>
internal sealed record Locations(double[] East, double[] North, bool IsGeographic)
{
    public int Count => East.Length;

    public static Locations From<TPosition>(IReadOnlyList<TPosition> positions)
        where TPosition : struct, IPosition =>
        new(
            Vectors.Build(positions.Count, i => positions[i].East),
            Vectors.Build(positions.Count, i => positions[i].North),
            default(TPosition).IsGeographic
        );

    public Locations Take(int[] indices) =>
        new(Vectors.Take(East, indices), Vectors.Take(North, indices), IsGeographic);

    public Locations Slice(int first, int count) =>
        new(East[first..(first + count)], North[first..(first + count)], IsGeographic);

    /// <summary>The smallest box around the positions. Across the date line, its east edge lies beyond 180°.</summary>
    public Region Bounds()
    {
        var plain = new Region(East.Min(), East.Max(), North.Min(), North.Max());
        if (!IsGeographic || plain.Width <= 180)
            return plain;
        double[] sorted = [.. East.Select(lon => Grs80.Unwrap(lon, 0)).Order()];
        double west = sorted[0],
            gap = sorted[0] + 360 - sorted[^1];
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] > gap)
                (west, gap) = (sorted[i], sorted[i] - sorted[i - 1]);
        }
        return plain with { West = west, East = west + 360 - gap };
    }

    /// <summary>Refuses coordinates that are not numbers, and impossible latitudes.</summary>
    public void Validate()
    {
        for (int i = 0; i < Count; i++)
        {
            if (!(Math.Abs(East[i]) < 1e100 && Math.Abs(North[i]) < 1e100))
                throw new PlumblineException($"Position {i + 1} has a coordinate that is not a usable number.");
            if (IsGeographic && Math.Abs(North[i]) > 90)
                throw new PlumblineException($"Position {i + 1} has a latitude beyond 90 degrees.");
        }
    }
}
