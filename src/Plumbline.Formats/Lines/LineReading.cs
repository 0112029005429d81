using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>How to read a table of the vertices of lines.</summary>
/// <param name="Table">What the user has said of it.</param>
internal sealed record LineReading(TableOptions? Table)
{
    /// <summary>The system that the user has named.</summary>
    public ReferenceSystem? Crs { get; init; }

    /// <summary>The positions of the data, which tell the columns of a table without a header.</summary>
    public Locations? Data { get; init; }

    /// <summary>The columns of the data, whose headers mean the same here.</summary>
    public ColumnMap? Main { get; init; }
}
