using System.Runtime.CompilerServices;

namespace Plumbline.Numerics.Kernels;

/// <summary>
/// The arithmetic of a <see cref="LaneSystem"/>. It reads as code for one matrix, each of whose elements is a vector.
/// So the next element in a row is w = <c>TSimd.Width</c> doubles on, and the next row is one stride on.
/// </summary>
internal static unsafe class LaneKernels<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    private const int Rows = LaneSystem.RowsAtOnce;

    /// <summary>
    /// Cholesky's factorisation by rows, in patches of four rows by two columns. The right-hand sides are treated as
    /// further rows of the matrix, which is their forward substitution.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factorise(double* a, int size, int sides, double floor)
    {
        int w = TSimd.Width;
        int stride = size * w;
        for (int i = 0; i < size + sides; i += Rows)
        {
            double* rows = a + i * stride;
            for (int j = 0; j < Math.Min(i + Rows, size); j += 2)
            {
                double* l = a + j * stride;
                SubtractEarlierColumns(rows, l, j * w, stride);

                // Once rows j and j + 1 are among the four, they end here.
                double* corner = l + j * w;
                if (j >= i)
                    FactoriseCorner(corner, stride, floor);
                Substitute(rows + j * w, Math.Max(0, j + 2 - i), corner, stride);
            }

            // Some elements above the diagonal were written too. Left to grow from call to call, they would overflow.
            for (int r = 0; r < Rows - 1 && i < size; r++)
                new Span<double>(rows + r * stride + (i + r + 1) * w, (Rows - 1 - r) * w).Clear();
        }
    }

    /// <summary>
    /// Takes the product of each side v = L⁻¹c with itself and the later ones, and then replaces it by L⁻ᵀv.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Finish(double* a, int size, int sides, double* products)
    {
        int w = TSimd.Width;
        int stride = size * w;
        for (int s = 0; s < sides; s++)
        {
            double* v = a + (size + s) * stride;
            for (int t = s; t < sides; t++)
            {
                TVector product = Dot(v, v + (t - s) * stride, stride);
                TSimd.Store(product, products + (s * sides + t) * w);
                TSimd.Store(product, products + (t * sides + s) * w);
            }
            SubstituteBackward(a, size, v);
        }
    }

    /// <summary>
    /// Subtracts from a patch the products of its four rows x with two rows l of L, over the columns before it. The
    /// eight sums are separate locals, which stay in registers, and each step takes only six loads for them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SubtractEarlierColumns(double* x, double* l, nint length, nint stride)
    {
        TVector s00 = default;
        TVector s01 = default;
        TVector s10 = default;
        TVector s11 = default;
        TVector s20 = default;
        TVector s21 = default;
        TVector s30 = default;
        TVector s31 = default;
        double* y = x + 2 * stride;
        for (double* end = x + length; x < end; x += TSimd.Width, y += TSimd.Width, l += TSimd.Width)
        {
            TVector l0 = TSimd.Load(l);
            TVector l1 = TSimd.Load(l + stride);
            TVector v = TSimd.Load(x);
            s00 = TSimd.MultiplyAdd(v, l0, s00);
            s01 = TSimd.MultiplyAdd(v, l1, s01);
            v = TSimd.Load(x + stride);
            s10 = TSimd.MultiplyAdd(v, l0, s10);
            s11 = TSimd.MultiplyAdd(v, l1, s11);
            v = TSimd.Load(y);
            s20 = TSimd.MultiplyAdd(v, l0, s20);
            s21 = TSimd.MultiplyAdd(v, l1, s21);
            v = TSimd.Load(y + stride);
            s30 = TSimd.MultiplyAdd(v, l0, s30);
            s31 = TSimd.MultiplyAdd(v, l1, s31);
        }
        SubtractFrom(x, s00, s01);
        SubtractFrom(x + stride, s10, s11);
        SubtractFrom(y, s20, s21);
        SubtractFrom(y + stride, s30, s31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractFrom(double* x, TVector first, TVector second)
    {
        TSimd.Store(TSimd.Subtract(TSimd.Load(x), first), x);
        TSimd.Store(TSimd.Subtract(TSimd.Load(x + TSimd.Width), second), x + TSimd.Width);
    }

    /// <summary>
    /// Factorises a 2 × 2 corner on the diagonal, and leaves the inverses of its two diagonal elements.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FactoriseCorner(double* corner, int stride, double floor)
    {
        double* lower = corner + stride;
        TVector first = InverseRoot(TSimd.Load(corner), floor);
        TVector below = TSimd.Multiply(TSimd.Load(lower), first);
        TVector pivot = TSimd.Subtract(TSimd.Load(lower + TSimd.Width), TSimd.Multiply(below, below));
        TSimd.Store(first, corner);
        TSimd.Store(below, lower);
        TSimd.Store(InverseRoot(pivot, floor), lower + TSimd.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector InverseRoot(TVector pivot, double floor) =>
        TSimd.Divide(TSimd.All(1), TSimd.Sqrt(TSimd.Max(pivot, TSimd.All(floor))));

    /// <summary>
    /// Finishes the rows of a patch from <paramref name="firstRow"/> on, with the corner of its two columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Substitute(double* patch, int firstRow, double* corner, int stride)
    {
        TVector first = TSimd.Load(corner);
        TVector below = TSimd.Load(corner + stride);
        TVector second = TSimd.Load(corner + stride + TSimd.Width);
        for (int r = firstRow; r < Rows; r++)
        {
            double* x = patch + r * stride;
            TVector x0 = TSimd.Multiply(TSimd.Load(x), first);
            TVector rest = TSimd.Subtract(TSimd.Load(x + TSimd.Width), TSimd.Multiply(x0, below));
            TSimd.Store(x0, x);
            TSimd.Store(TSimd.Multiply(rest, second), x + TSimd.Width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Dot(double* x, double* y, int length)
    {
        TVector sum = default;
        for (int k = 0; k < length; k += TSimd.Width)
            sum = TSimd.MultiplyAdd(TSimd.Load(x + k), TSimd.Load(y + k), sum);
        return sum;
    }

    /// <summary>v ← L⁻ᵀv, reading L by rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubstituteBackward(double* a, int size, double* v)
    {
        int w = TSimd.Width;
        for (int j = size - 1; j >= 0; j--)
        {
            double* l = a + j * size * w;
            TVector x = TSimd.Multiply(TSimd.Load(v + j * w), TSimd.Load(l + j * w));
            TVector minusX = TSimd.Subtract(default, x);
            TSimd.Store(x, v + j * w);
            for (int k = 0; k < j * w; k += w)
                TSimd.Store(TSimd.MultiplyAdd(TSimd.Load(l + k), minusX, TSimd.Load(v + k)), v + k);
        }
    }
}
