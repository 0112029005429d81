using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>What is known of a field before it is fitted or solved, and what its targets are read against.</summary>
/// <param name="Space">Its coordinates.</param>
/// <param name="Data">The positions of its data, and of the vertices of any breaklines.</param>
/// <param name="Unit">The unit of its values, if it is known.</param>
internal sealed record FieldSite(CoordinateSpace Space, Locations Data, Unit? Unit)
{
    /// <summary>The columns of the data, if they are at hand.</summary>
    public ColumnMap? Columns { get; init; }

    /// <summary>The covariates that every table of targets must have.</summary>
    public IReadOnlyList<CovariateColumn> Covariates { get; init; } = [];

    public static Locations Spanning(Locations data, IEnumerable<Breakline> lines) =>
        Locations.Join([data, .. lines.Select(line => line.Vertices.Locations)]);
}
