using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Tests.Support;

/// <summary>
/// A signal whose kernel reads an attribute: ρ = exp(−distance / length − |Δ time| / duration). It is written plainly,
/// one pair at a time, and the library has no description of it.
/// </summary>
internal sealed class TimedSignal(double length, double duration) : ISignalCorrelation
{
    public const string Time = "time";

    public CovarianceFamily Family => CovarianceFamily.Exponential;

    public double At(double distance, double interval) => Math.Exp(-distance / length - Math.Abs(interval) / duration);

    public double AtOnePlace(Sites sites, int row, int other) => Between(sites, row, sites, other);

    public Vector3D InLengths(double x, double y, double z) => new(x / length, y / length, z / length);

    public void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
    {
        for (int cell = 0; cell < columnCount * Panel.Height; cell++)
        {
            int row = Math.Min(firstRow + cell % Panel.Height, rows.Count - 1);
            panel[cell] = factor * Between(rows, row, columns, cell / Panel.Height);
        }
    }

    public void FillLanes(
        VectorWidth width,
        Sites rows,
        ReadOnlySpan<int> rowIndices,
        Sites columns,
        ReadOnlySpan<int> columnIndices,
        double factor,
        Span<double> block
    )
    {
        int lanes = width.Lanes();
        for (int i = 0; i < rowIndices.Length; i++)
        {
            int end = rowIndices == columnIndices ? i + 1 : columnIndices.Length;
            Span<double> cells = block[(i / lanes * columnIndices.Length)..];
            for (int j = i % lanes; j < end; j += lanes)
                cells[j] = factor * Between(rows, rowIndices[i], columns, columnIndices[j]);
        }
    }

    private double Between(Sites rows, int row, Sites columns, int column)
    {
        double distance = (rows.Position(row) - columns.Position(column)).Length;
        return At(distance, rows.Attributes[Time][row] - columns.Attributes[Time][column]);
    }
}
