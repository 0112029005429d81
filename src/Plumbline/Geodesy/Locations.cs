using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// Many positions of one kind, held as two columns: eastings and northings in any one unit, or longitudes and latitudes
/// in degrees. It serves where the kind is known only at run time, as it is for a file. It is immutable.
/// </summary>
public sealed class Locations
{
    /// <summary>Beyond this size, the squares and products of coordinates could overflow.</summary>
    private const double LargestCoordinate = 1e100;

    /// <summary>Creates the positions from their columns.</summary>
    /// <param name="east">Eastings, or longitudes.</param>
    /// <param name="north">Northings, or latitudes.</param>
    /// <param name="isGeographic">Whether they are longitudes and latitudes.</param>
    /// <exception cref="ArgumentException">The columns differ in length.</exception>
    public Locations(IEnumerable<double> east, IEnumerable<double> north, bool isGeographic)
    {
        East = east.ToImmutableArray();
        North = north.ToImmutableArray();
        IsGeographic = isGeographic;
        if (East.Length != North.Length)
            throw new ArgumentException("The two columns of coordinates differ in length.", nameof(north));
    }

    /// <summary>The eastings, or the longitudes.</summary>
    public ImmutableArray<double> East { get; }

    /// <summary>The northings, or the latitudes.</summary>
    public ImmutableArray<double> North { get; }

    /// <summary>Whether the coordinates are longitudes and latitudes.</summary>
    public bool IsGeographic { get; }

    /// <summary>The number of positions.</summary>
    public int Count => East.Length;

    /// <summary>Further numbers that go with each position, such as a covariate or a time.</summary>
    internal AttributeColumns Attributes { get; private init; } = AttributeColumns.None;

    /// <summary>Gathers single positions, in their order.</summary>
    public static Locations From<TPosition>(IEnumerable<TPosition> positions)
        where TPosition : struct, IPosition
    {
        ArgumentNullException.ThrowIfNull(positions);
        TPosition[] all = [.. positions];
        double[] east = Array.ConvertAll(all, position => position.East);
        double[] north = Array.ConvertAll(all, position => position.North);
        return new(east.Freeze(), north.Freeze(), default(TPosition).IsGeographic);
    }

    /// <summary>Several sets of positions of one kind, one after the other, with the attributes that all of them have.</summary>
    /// <exception cref="ArgumentException">There is no set, or they differ in their kind of position.</exception>
    public static Locations Join(params IReadOnlyList<Locations> sets)
    {
        ArgumentNullException.ThrowIfNull(sets);
        if (sets.Count == 0 || sets.Any(set => set.IsGeographic != sets[0].IsGeographic))
            throw new ArgumentException("There must be some sets of positions, all of one kind.", nameof(sets));
        if (sets is [Locations only])
            return only;

        var joined = new Locations(
            sets.SelectMany(set => set.East),
            sets.SelectMany(set => set.North),
            sets[0].IsGeographic
        );
        foreach (string name in sets[0].Attributes.Names.Where(name => sets.All(set => set.Attributes.Has(name))))
            joined = joined.WithAttribute(name, sets.SelectMany(set => set.Attributes[name]));
        return joined;
    }

    /// <summary>The positions at these indices, in their order.</summary>
    public Locations Take(IReadOnlyList<int> indices)
    {
        ArgumentNullException.ThrowIfNull(indices);
        double[] east = Vectors.Build(indices.Count, i => East[indices[i]]);
        double[] north = Vectors.Build(indices.Count, i => North[indices[i]]);
        return new(east.Freeze(), north.Freeze(), IsGeographic) { Attributes = Attributes.Take(indices) };
    }

    /// <summary>
    /// The same places in other coordinates, as a <see cref="CoordinateSystem"/> gives them. Unlike new positions, they
    /// keep whatever else is known of each place.
    /// </summary>
    /// <param name="east">Eastings, or longitudes.</param>
    /// <param name="north">Northings, or latitudes.</param>
    /// <param name="isGeographic">Whether they are longitudes and latitudes.</param>
    /// <exception cref="ArgumentException">There is not one pair of coordinates for each position.</exception>
    public Locations WithCoordinates(IEnumerable<double> east, IEnumerable<double> north, bool isGeographic)
    {
        var converted = new Locations(east, north, isGeographic) { Attributes = Attributes };
        if (converted.Count != Count)
            throw new ArgumentException("There must be one pair of coordinates for each position.", nameof(east));
        return converted;
    }

    /// <summary>The smallest box around the positions. Across the date line, its east edge lies beyond 180°.</summary>
    /// <exception cref="InvalidOperationException">There are no positions.</exception>
    public Region Bounds()
    {
        double[] east = East.Unwrap();
        double[] north = North.Unwrap();
        var plain = new Region(east.Min(), east.Max(), north.Min(), north.Max());
        if (!IsGeographic || plain.Width <= 180)
            return plain;

        (double gapEnd, double gapWidth) = WidestGapInLongitude();
        return new(gapEnd, gapEnd + 360 - gapWidth, plain.South, plain.North);
    }

    /// <summary>The values of an attribute at each position; null if they have none of this name.</summary>
    public ImmutableArray<double>? Attribute(string name) => Attributes.Has(name) ? Attributes[name].Freeze() : null;

    /// <summary>The same positions with a further named number at each, such as the value of a covariate.</summary>
    /// <exception cref="ArgumentException">The name is taken, or there is not one value for each position.</exception>
    public Locations WithAttribute(string name, IEnumerable<double> values)
    {
        double[] column = [.. values];
        if (column.Length != Count)
            throw new ArgumentException("There must be one value for each position.", nameof(values));
        return new(East, North, IsGeographic) { Attributes = Attributes.With(name, column) };
    }

    internal Locations Slice(int first, int count) =>
        new(East.Slice(first, count), North.Slice(first, count), IsGeographic)
        {
            Attributes = Attributes.Slice(first, count),
        };

    /// <summary>Refuses coordinates and attributes that are not numbers, and impossible latitudes.</summary>
    internal void Validate()
    {
        for (int i = 0; i < Count; i++)
        {
            if (!(Math.Abs(East[i]) < LargestCoordinate && Math.Abs(North[i]) < LargestCoordinate))
                throw BadPosition(i, "a coordinate that is not a usable number");
            if (IsGeographic && Math.Abs(North[i]) > 90)
                throw BadPosition(i, "a latitude beyond 90 degrees");
        }

        foreach (string name in Attributes.Names)
        {
            int bad = Array.FindIndex(Attributes[name], value => !(Math.Abs(value) < LargestCoordinate));
            if (bad >= 0)
                throw BadPosition(bad, $"no usable number for {Wording.Quote(name)}");
        }
    }

    private static PlumblineException BadPosition(int index, string fault) =>
        new(new Notice("bad-value", $"Position {index + 1} has {fault}."));

    private (double EastEnd, double Width) WidestGapInLongitude()
    {
        double[] sorted = [.. East.Select(longitude => Longitudes.Unwrap(longitude, 0)).Order()];
        (double EastEnd, double Width) widest = (sorted[0], sorted[0] + 360 - sorted[^1]);
        for (int i = 1; i < sorted.Length; i++)
        {
            double width = sorted[i] - sorted[i - 1];
            if (width > widest.Width)
                widest = (sorted[i], width);
        }
        return widest;
    }
}
