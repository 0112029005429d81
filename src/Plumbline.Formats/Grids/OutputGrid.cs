using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// The bands of a grid to be written, filled row by row from the south. A large one waits in a temporary file, so
/// memory does not grow with the number of nodes. It is for one thread.
/// </summary>
/// <param name="geometry">Its nodes.</param>
/// <param name="bands">What each node holds.</param>
/// <param name="kind">What it is for.</param>
/// <param name="system">The user's system. For a geographic grid it gives only the datum.</param>
internal sealed class OutputGrid(
    GridGeometry geometry,
    IReadOnlyList<Band> bands,
    GridKind kind,
    CoordinateSystem? system
) : IDisposable
{
    /// <summary>64 MB, which holds a value and a sigma on 2,000 by 2,000 nodes.</summary>
    private const long MostBytesInMemory = 1 << 26;

    /// <summary>GeoTIFF keeps the values from this one on for other uses than EPSG's codes.</summary>
    private const int LeastPrivateCode = 32767;

    /// <summary>For each row from the south, the values of one band after another.</summary>
    private readonly Stream store = NewStore((long)geometry.Columns * geometry.Rows * bands.Count * sizeof(double));

    private readonly double[] loaded = new double[bands.Count * geometry.Columns];
    private int loadedRow = -1;

    public GridGeometry Geometry => geometry;

    public IReadOnlyList<Band> Bands => bands;

    public GridKind Kind => kind;

    public CoordinateSystem? System => system;

    /// <summary>The code of the system that the nodes are in, if it has one.</summary>
    public int? Epsg => (SystemOfNodes as ReferenceSystem)?.EpsgCode is < LeastPrivateCode and int code ? code : null;

    /// <summary>The definition of the system that the nodes are in, if it is known.</summary>
    public string? Wkt => SystemOfNodes?.Wkt;

    private CoordinateSystem? SystemOfNodes =>
        geometry.IsGeographic ? (system as ReferenceSystem)?.Geographic ?? ReferenceSystem.Wgs84 : system;

    /// <summary>Adds whole rows, given for each band.</summary>
    public void Append(IReadOnlyList<ImmutableArray<double>> strip)
    {
        store.Seek(0, SeekOrigin.End);
        for (int first = 0; first < strip[0].Length; first += geometry.Columns)
        {
            for (int band = 0; band < strip.Count; band++)
                store.Write(MemoryMarshal.AsBytes(strip[band].AsSpan(first, geometry.Columns)));
        }
    }

    /// <summary>One row of a band. It is valid until another row is asked for.</summary>
    public ReadOnlySpan<double> Row(int band, int row)
    {
        if (row != loadedRow)
        {
            store.Position = (long)row * loaded.Length * sizeof(double);
            store.ReadExactly(MemoryMarshal.AsBytes(loaded.AsSpan()));
            loadedRow = row;
        }
        return loaded.AsSpan(band * geometry.Columns, geometry.Columns);
    }

    /// <summary>The nodes as a table, from the south-west.</summary>
    public OutputTable ToTable(string name, string title)
    {
        OutputTable table = OutputTable.OfPoints(
            name,
            title,
            geometry.Count,
            id: node => $"{node + 1}",
            PositionOf,
            geometry.IsGeographic,
            bands.Select(ColumnOf)
        );
        return table with { Elevation = bands[0].Name, IsInReport = false };
    }

    public void Dispose() => store.Dispose();

    private static Stream NewStore(long bytes)
    {
        if (bytes <= MostBytesInMemory)
            return new MemoryStream((int)bytes);

        var options = new FileStreamOptions
        {
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = 0,
            Options = FileOptions.DeleteOnClose,
        };
        return new FileStream(Path.GetTempFileName(), options);
    }

    private (double East, double North) PositionOf(int node) =>
        (geometry.EastOf(node % geometry.Columns), geometry.NorthOf(node / geometry.Columns));

    private NumberColumn ColumnOf(Band band, int index) =>
        new(band.Name, node => Row(index, node / geometry.Columns)[node % geometry.Columns], band.Unit, band.Decimals);
}
