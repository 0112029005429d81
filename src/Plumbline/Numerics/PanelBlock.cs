using System.Runtime.CompilerServices;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Numerics;

/// <summary>A group of right-hand sides for <see cref="Cholesky"/>, one to a row, stored as panels.</summary>
internal sealed unsafe class PanelBlock
{
    /// <summary>The most rows that one forward solve takes.</summary>
    public const int MaxRows = Cholesky.BlockPanels * H;

    private const int H = Panel.Height;

    private readonly AlignedBuffer buffer;

    // The doubles in one panel. Its columns are padded to whole tiles, as those of a factor are.
    private readonly int panelLength;

    /// <summary>A block of zeros.</summary>
    /// <param name="length">The length of each right-hand side.</param>
    /// <param name="rows">How many there can be.</param>
    public PanelBlock(int length, int rows)
    {
        Length = length;
        panelLength = Panel.CountFor(length) * H * H;
        buffer = new((long)panelLength * Panel.CountFor(rows));
        buffer.Slice(0, panelLength * Panel.CountFor(rows)).Clear();
    }

    /// <summary>The length of each right-hand side.</summary>
    public int Length { get; }

    /// <summary>One panel, without its padding columns.</summary>
    public Span<double> this[int panel] => buffer.Slice((long)panel * panelLength, Length * H);

    /// <summary>The start of one panel. The caller keeps the block reachable while it uses the address.</summary>
    public double* Address(int panel) => buffer.Start + (long)panel * panelLength;

    /// <summary>Clears the panels that hold the first so many rows.</summary>
    public void ClearRows(int rows)
    {
        for (int panel = 0; panel < Panel.CountFor(rows); panel++)
            this[panel].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int row, ReadOnlySpan<double> values)
    {
        Span<double> elements = this[row / H][(row % H)..];
        for (int k = 0; k < values.Length; k++)
            elements[k * H] = values[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] GetRow(int row)
    {
        Span<double> elements = this[row / H][(row % H)..];
        var values = new double[Length];
        for (int k = 0; k < values.Length; k++)
            values[k] = elements[k * H];
        return values;
    }
}
