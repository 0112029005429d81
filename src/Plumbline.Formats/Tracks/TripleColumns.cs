using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Three columns that grow by one epoch at a time: positions with the longitude as the east, or sigmas.
/// </summary>
internal sealed class TripleColumns
{
    private readonly Enu<GrowingColumn> columns = new(new(), new(), new());
    private bool holdsAnyNumber;

    /// <summary>The sigmas of an epoch that states none.</summary>
    public static Enu<double> Unknown => new(double.NaN, double.NaN, double.NaN);

    public void Add(Enu<double> values)
    {
        columns.East.Add(values.East);
        columns.North.Add(values.North);
        columns.Up.Add(values.Up);
        holdsAnyNumber |= !(double.IsNaN(values.East) && double.IsNaN(values.North) && double.IsNaN(values.Up));
    }

    public void Add(GeodeticPosition position) =>
        Add(new Enu<double>(position.Longitude, position.Latitude, position.Height));

    public Locations ToLocations(bool isGeographic) =>
        new(columns.East.ToColumn(), columns.North.ToColumn(), isGeographic);

    public ImmutableArray<double> ToHeights() => columns.Up.ToColumn();

    /// <summary>Null if no epoch stated any.</summary>
    public Enu<ImmutableArray<double>>? ToSigmas() => holdsAnyNumber ? columns.Map(column => column.ToColumn()) : null;
}
