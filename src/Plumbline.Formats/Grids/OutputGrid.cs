using System.Runtime.InteropServices;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>What a grid is for, where PROJ needs to know.</summary>
internal enum GridKind
{
    Plain,
    Geoid,

    /// <summary>Its first three bands are the east, north and up velocity in mm/yr.</summary>
    Velocity,
}

internal sealed record Band(string Name, string? Unit, int Decimals);

/// <summary>
/// The bands of a grid to be written, filled row by row from the south. A large one waits in a temporary file, so
/// memory does not grow with the number of nodes. It is for one thread.
/// </summary>
internal sealed class OutputGrid : IDisposable
{
    private const long MostInMemory = 1 << 26;

    private readonly Stream store;
    private readonly double[] current;
    private int currentRow = -1;

    public OutputGrid(GridGeometry geometry, IReadOnlyList<Band> bands, GridKind kind, Crs? crs)
    {
        (Geometry, Bands, Kind, Crs) = (geometry, bands, kind, crs);
        current = new double[bands.Count * geometry.Columns];
        long bytes = (long)current.Length * geometry.Rows * sizeof(double);
        store =
            bytes <= MostInMemory
                ? new MemoryStream((int)bytes)
                : new FileStream(
                    Path.GetTempFileName(),
                    FileMode.Open,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                );
    }

    public GridGeometry Geometry { get; }

    public IReadOnlyList<Band> Bands { get; }

    public GridKind Kind { get; }

    public Crs? Crs { get; }

    public int? Epsg => Geometry.IsGeographic ? Crs?.GeographicEpsg ?? 4326 : Crs?.Epsg;

    public string? Wkt => Geometry.IsGeographic ? Crs.GeographicWkt(Epsg!.Value) : Crs?.Wkt;

    /// <summary>Adds whole rows, given for each band.</summary>
    public void Append(double[][] bands)
    {
        store.Seek(0, SeekOrigin.End);
        for (int first = 0; first < bands[0].Length; first += Geometry.Columns)
        {
            foreach (double[] band in bands)
                store.Write(MemoryMarshal.AsBytes(band.AsSpan(first, Geometry.Columns)));
        }
    }

    /// <summary>One row of a band. It is valid until another row is asked for.</summary>
    public ReadOnlySpan<double> Row(int band, int row)
    {
        if (row != currentRow)
        {
            store.Position = (long)row * current.Length * sizeof(double);
            store.ReadExactly(MemoryMarshal.AsBytes(current.AsSpan()));
            currentRow = row;
        }
        return current.AsSpan(band * Geometry.Columns, Geometry.Columns);
    }

    /// <summary>The nodes as a table, from the south-west.</summary>
    public OutputTable ToTable(string name, string title)
    {
        int columns = Geometry.Columns;
        return OutputTable.OfPoints(
            name,
            title,
            Geometry.Count,
            node => $"{node + 1}",
            node => (Geometry.EastOf(node % columns), Geometry.NorthOf(node / columns)),
            Geometry.IsGeographic,
            Bands.Select(
                (band, b) =>
                    new NumberColumn(
                        band.Name,
                        node => Row(b, node / columns)[node % columns],
                        band.Unit,
                        band.Decimals
                    )
            )
        ) with
        {
            Elevation = Bands[0].Name,
            IsInReport = false,
        };
    }

    public void Dispose() => store.Dispose();
}
