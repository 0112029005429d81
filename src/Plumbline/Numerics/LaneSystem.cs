using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Plumbline.Numerics;

/// <summary>
/// Small symmetric systems C b = c solved side by side, one in each lane of a vector, without any allocation. The
/// first <see cref="Size"/> rows hold the lower triangle of C, and further rows the right-hand sides. Element (i, j)
/// of lane k is at (i Size + j) Lanes + k. A lane's result does not depend on the other lanes. It is for one thread.
/// </summary>
internal sealed unsafe class LaneSystem
{
    private readonly VectorWidth width;
    private readonly AlignedBuffer buffer;
    private readonly int sides;

    /// <param name="capacity">The largest <see cref="Size"/>.</param>
    /// <param name="sides">The number of right-hand sides.</param>
    /// <param name="width">The kernels.</param>
    public LaneSystem(int capacity, int sides, VectorWidth width)
    {
        (this.width, this.sides, Lanes, Size) = (width, sides, width.Lanes(), Padded(capacity));
        buffer = new((Size + Padded(sides)) * Size * Lanes);
        buffer.Slice(0, (Size + Padded(sides)) * Size * Lanes).Clear();
    }

    public int Lanes { get; }

    /// <summary>A multiple of 4.</summary>
    public int Size { get; set; }

    public ref double this[int row, int column, int lane] => ref buffer.Start[(row * Size + column) * Lanes + lane];

    public static int Padded(int size) => Math.Max(4, (size + 3) & ~3);

    public Span<double> Rows(int first, int count) => buffer.Slice(first * Size * Lanes, count * Size * Lanes);

    /// <summary>Replaces C by L, with its diagonal inverted, and each c by L⁻¹c. A smaller pivot is raised to the floor.</summary>
    public void Factorise(double floor)
    {
        Rows(Size + sides, Padded(sides) - sides).Clear();
        if (width == VectorWidth.Bits512)
            Kernels<Simd512, Vector512<double>>.Factorise(buffer.Start, Size, Padded(sides), floor);
        else if (width == VectorWidth.Bits256)
            Kernels<Simd256, Vector256<double>>.Factorise(buffer.Start, Size, Padded(sides), floor);
        else
            Kernels<Simd128, Vector128<double>>.Factorise(buffer.Start, Size, Padded(sides), floor);
    }

    /// <summary>Gives cᵀC⁻¹c′ for each two sides, at (side x sides + other) Lanes + lane, and then replaces each side by b.</summary>
    public void Finish(Span<double> products)
    {
        fixed (double* p = products[..(sides * sides * Lanes)])
        {
            if (width == VectorWidth.Bits512)
                Kernels<Simd512, Vector512<double>>.Finish(buffer.Start, Size, sides, p);
            else if (width == VectorWidth.Bits256)
                Kernels<Simd256, Vector256<double>>.Finish(buffer.Start, Size, sides, p);
            else
                Kernels<Simd128, Vector128<double>>.Finish(buffer.Start, Size, sides, p);
        }
    }

    private static class Kernels<TSimd, TVector>
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static void Factorise(double* a, int size, int sides, double floor)
        {
            int w = TSimd.Width,
                stride = size * w;
            for (int i = 0; i < size + sides; i += 4)
            {
                double* rows = a + i * stride;
                for (int j = 0; j < Math.Min(i + 4, size); j += 2)
                {
                    double* l = a + j * stride;
                    Subtract4By2(rows, l, j * w, stride);
                    if (j >= i)
                    {
                        // These two rows of L are among the four, and end here.
                        TVector one = TSimd.All(1),
                            least = TSimd.All(floor),
                            inverse = TSimd.Divide(one, TSimd.Sqrt(TSimd.Max(TSimd.Load(l + j * w), least)));
                        TVector below = TSimd.Multiply(TSimd.Load(l + stride + j * w), inverse);
                        TSimd.Store(inverse, l + j * w);
                        TSimd.Store(below, l + stride + j * w);
                        TSimd.Store(
                            TSimd.Divide(
                                one,
                                TSimd.Sqrt(
                                    TSimd.Max(
                                        TSimd.Subtract(
                                            TSimd.Load(l + stride + j * w + w),
                                            TSimd.Multiply(below, below)
                                        ),
                                        least
                                    )
                                )
                            ),
                            l + stride + j * w + w
                        );
                    }
                    TVector first = TSimd.Load(l + j * w),
                        between = TSimd.Load(l + stride + j * w),
                        second = TSimd.Load(l + stride + j * w + w);
                    for (int r = Math.Max(0, j + 2 - i); r < 4; r++)
                    {
                        double* x = rows + r * stride + j * w;
                        TVector x0 = TSimd.Multiply(TSimd.Load(x), first);
                        TSimd.Store(x0, x);
                        TSimd.Store(
                            TSimd.Multiply(TSimd.Subtract(TSimd.Load(x + w), TSimd.Multiply(x0, between)), second),
                            x + w
                        );
                    }
                }

                // Three elements above the diagonal were used as scratch; left to grow from call to call, they would overflow.
                for (int r = 0; r < 3 && i < size; r++)
                    new Span<double>(rows + r * stride + (i + r + 1) * w, (3 - r) * w).Clear();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static void Finish(double* a, int size, int sides, double* products)
        {
            int w = TSimd.Width,
                stride = size * w;
            for (int s = 0; s < sides; s++)
            {
                double* b = a + (size + s) * stride;
                for (int t = s; t < sides; t++)
                {
                    TVector sum = default;
                    for (int k = 0; k < stride; k += w)
                        sum = TSimd.MultiplyAdd(TSimd.Load(b + k), TSimd.Load(b + (t - s) * stride + k), sum);
                    TSimd.Store(sum, products + (s * sides + t) * w);
                    TSimd.Store(sum, products + (t * sides + s) * w);
                }
                for (int j = size - 1; j >= 0; j--)
                {
                    double* l = a + j * stride;
                    TVector x = TSimd.Multiply(TSimd.Load(b + j * w), TSimd.Load(l + j * w)),
                        minus = TSimd.Subtract(default, x);
                    TSimd.Store(x, b + j * w);
                    for (int k = 0; k < j * w; k += w)
                        TSimd.Store(TSimd.MultiplyAdd(TSimd.Load(l + k), minus, TSimd.Load(b + k)), b + k);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void Subtract4By2(double* x, double* l, nint length, nint stride)
        {
            TVector s00 = default,
                s01 = default,
                s10 = default,
                s11 = default,
                s20 = default,
                s21 = default,
                s30 = default,
                s31 = default;
            double* y = x + 2 * stride;
            for (double* end = x + length; x < end; x += TSimd.Width, y += TSimd.Width, l += TSimd.Width)
            {
                TVector l0 = TSimd.Load(l),
                    l1 = TSimd.Load(l + stride),
                    v = TSimd.Load(x);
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
    }
}
