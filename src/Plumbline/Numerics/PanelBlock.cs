using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>A group of right-hand sides for <see cref="Cholesky"/>, one to a row, stored as panels.</summary>
internal sealed unsafe class PanelBlock
{
    public const int MaxRows = Cholesky.BlockPanels * Panel.Height;

    private readonly AlignedBuffer buffer;
    private readonly int panelLength;

    /// <param name="length">The length of each right-hand side.</param>
    /// <param name="rows">How many there can be. A solve takes up to <see cref="MaxRows"/>.</param>
    public PanelBlock(int length, int rows)
    {
        Length = length;
        panelLength = Panel.CountFor(length) * Panel.Height * Panel.Height;
        buffer = new((long)panelLength * Panel.CountFor(rows));
        buffer.Slice(0, panelLength * Panel.CountFor(rows)).Clear();
    }

    public int Length { get; }

    /// <summary>One panel, without its padding columns.</summary>
    public Span<double> this[int panel] => buffer.Slice((long)panel * panelLength, Length * Panel.Height);

    public double* Address(int panel) => buffer.Start + (long)panel * panelLength;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int row, ReadOnlySpan<double> values)
    {
        Span<double> panel = this[row / Panel.Height][(row % Panel.Height)..];
        for (int k = 0; k < values.Length; k++)
            panel[k * Panel.Height] = values[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] GetRow(int row)
    {
        Span<double> panel = this[row / Panel.Height][(row % Panel.Height)..];
        var values = new double[Length];
        for (int k = 0; k < values.Length; k++)
            values[k] = panel[k * Panel.Height];
        return values;
    }
}
