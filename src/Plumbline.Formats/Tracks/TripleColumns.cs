using System.Collections.Immutable;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Three columns that grow by one epoch at a time: positions with the longitude as the east, or sigmas.
/// </summary>
internal sealed class TripleColumns
{
    private readonly Enu<List<double>> columns = new([], [], []);

    /// <summary>The sigmas of an epoch that states none.</summary>
    public static Enu<double> Unknown => new(double.NaN, double.NaN, double.NaN);

    public void Add(Enu<double> values)
    {
        columns.East.Add(values.East);
        columns.North.Add(values.North);
        columns.Up.Add(values.Up);
    }

    public void Add(GeodeticPosition position) =>
        Add(new Enu<double>(position.Longitude, position.Latitude, position.Height));

    public Locations ToLocations(bool isGeographic) => new(columns.East, columns.North, isGeographic);

    public ImmutableArray<double> ToHeights() => [.. columns.Up];

    /// <summary>Null if no epoch stated any.</summary>
    public Enu<ImmutableArray<double>>? ToSigmas()
    {
        if (columns.East.Concat(columns.North).Concat(columns.Up).All(double.IsNaN))
            return null;
        return columns.Map(column => column.ToImmutableArray());
    }
}
