using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>
/// The storage unit of the dense algebra: 24 rows of a matrix, column after column, so that element (i, k) is at
/// 24 k + i. It is the order in which the kernels read, so no operand is ever repacked for a factorisation or a
/// forward solve.
/// </summary>
internal static class Panel
{
    /// <summary>
    /// The rows of a panel. The kernels take three vectors of rows at once, and this suits every width.
    /// </summary>
    public const int Height = 24;

    /// <summary>The number of panels that hold so many rows.</summary>
    public static int CountFor(int rows) => (rows + Height - 1) / Height;

    /// <summary>result[i] = Σₖ panel[i, k] vector[k], over as many columns as the vector has elements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> panel, ReadOnlySpan<double> vector, Span<double> result)
    {
        for (int row = 0; row < Height; row += Vector<double>.Count)
        {
            Vector<double> sum = default;
            for (int k = 0; k < vector.Length; k++)
                sum += new Vector<double>(panel[(k * Height + row)..]) * vector[k];
            sum.CopyTo(result[row..]);
        }
    }

    /// <summary>result[i] = Σₖ panel[i, k]².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SumSquares(ReadOnlySpan<double> panel, Span<double> result)
    {
        for (int row = 0; row < Height; row += Vector<double>.Count)
        {
            Vector<double> sum = default;
            for (int at = row; at < panel.Length; at += Height)
            {
                var x = new Vector<double>(panel[at..]);
                sum += x * x;
            }
            sum.CopyTo(result[row..]);
        }
    }
}
