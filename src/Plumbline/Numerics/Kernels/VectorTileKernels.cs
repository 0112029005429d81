using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Plumbline.Numerics.Kernels;

/// <summary>
/// The <see cref="TileKernels"/> for one width of vector. They take the rows three vectors at a time.
/// </summary>
/// <remarks>
/// An update holds all its sums in registers, so that each number that it loads serves several multiplications. The
/// compiler keeps only plain locals there, which is why the two updates are written out in full. They are never
/// inlined, so that they have all the registers to themselves.
/// </remarks>
internal sealed unsafe class VectorTileKernels<TSimd, TVector> : TileKernels
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    private const int H = Panel.Height;

    /// <summary>
    /// A smaller element of a solution is set to zero. Products of two would soon be subnormal, which some processors
    /// handle a hundred times more slowly.
    /// </summary>
    private const double Negligible = 1e-140;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Update(double* c, double* a, double* b, int depth, double* nextA, double* nextB)
    {
        for (int row = 0; row < H; row += 3 * TSimd.Width)
        {
            // AVX-512 and Arm have 32 vector registers, enough for 24 sums; AVX2 has 16, enough for 12.
            if (TSimd.Width == Simd256.Width)
            {
                Update3By4(c + row, a + row, b, depth, nextA, nextB);
                Update3By4(c + row + 4 * H, a + row, b + 4, depth, nextA, nextB);
            }
            else
            {
                Update3By8(c + row, a + row, b, depth, nextA, nextB);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Solve(double* c, double* l, double* inverseDiagonal)
    {
        TVector limit = TSimd.All(Negligible);
        for (double* end = c + H; c < end; c += 3 * TSimd.Width)
        {
            for (int j = 0; j < Columns; j++)
            {
                double* x = c + j * H;
                TVector x0 = TSimd.Load(x);
                TVector x1 = TSimd.Load(x + TSimd.Width);
                TVector x2 = TSimd.Load(x + 2 * TSimd.Width);
                for (int k = 0; k < j; k++)
                {
                    double* solved = c + k * H;
                    TVector factor = TSimd.All(-l[k * H + j]);
                    x0 = TSimd.MultiplyAdd(TSimd.Load(solved), factor, x0);
                    x1 = TSimd.MultiplyAdd(TSimd.Load(solved + TSimd.Width), factor, x1);
                    x2 = TSimd.MultiplyAdd(TSimd.Load(solved + 2 * TSimd.Width), factor, x2);
                }
                TVector inverse = TSimd.All(inverseDiagonal[j]);
                TSimd.Store(TSimd.ZeroBelow(TSimd.Multiply(x0, inverse), limit), x);
                TSimd.Store(TSimd.ZeroBelow(TSimd.Multiply(x1, inverse), limit), x + TSimd.Width);
                TSimd.Store(TSimd.ZeroBelow(TSimd.Multiply(x2, inverse), limit), x + 2 * TSimd.Width);
            }
        }
    }

    /// <summary>
    /// The update of three vectors of rows in eight columns. The sum cij is for vector i of column j.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Update3By8(double* c, double* a, double* b, int depth, double* nextA, double* nextB)
    {
        TVector c00 = default;
        TVector c10 = default;
        TVector c20 = default;
        TVector c01 = default;
        TVector c11 = default;
        TVector c21 = default;
        TVector c02 = default;
        TVector c12 = default;
        TVector c22 = default;
        TVector c03 = default;
        TVector c13 = default;
        TVector c23 = default;
        TVector c04 = default;
        TVector c14 = default;
        TVector c24 = default;
        TVector c05 = default;
        TVector c15 = default;
        TVector c25 = default;
        TVector c06 = default;
        TVector c16 = default;
        TVector c26 = default;
        TVector c07 = default;
        TVector c17 = default;
        TVector c27 = default;
        for (double* end = a + depth * H; a < end; a += H, b += H)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(nextA++);
                Sse.Prefetch1(nextB++);
            }
            TVector a0 = TSimd.Load(a);
            TVector a1 = TSimd.Load(a + TSimd.Width);
            TVector a2 = TSimd.Load(a + 2 * TSimd.Width);

            TVector s = TSimd.All(b[0]);
            c00 = TSimd.MultiplyAdd(a0, s, c00);
            c10 = TSimd.MultiplyAdd(a1, s, c10);
            c20 = TSimd.MultiplyAdd(a2, s, c20);

            s = TSimd.All(b[1]);
            c01 = TSimd.MultiplyAdd(a0, s, c01);
            c11 = TSimd.MultiplyAdd(a1, s, c11);
            c21 = TSimd.MultiplyAdd(a2, s, c21);

            s = TSimd.All(b[2]);
            c02 = TSimd.MultiplyAdd(a0, s, c02);
            c12 = TSimd.MultiplyAdd(a1, s, c12);
            c22 = TSimd.MultiplyAdd(a2, s, c22);

            s = TSimd.All(b[3]);
            c03 = TSimd.MultiplyAdd(a0, s, c03);
            c13 = TSimd.MultiplyAdd(a1, s, c13);
            c23 = TSimd.MultiplyAdd(a2, s, c23);

            s = TSimd.All(b[4]);
            c04 = TSimd.MultiplyAdd(a0, s, c04);
            c14 = TSimd.MultiplyAdd(a1, s, c14);
            c24 = TSimd.MultiplyAdd(a2, s, c24);

            s = TSimd.All(b[5]);
            c05 = TSimd.MultiplyAdd(a0, s, c05);
            c15 = TSimd.MultiplyAdd(a1, s, c15);
            c25 = TSimd.MultiplyAdd(a2, s, c25);

            s = TSimd.All(b[6]);
            c06 = TSimd.MultiplyAdd(a0, s, c06);
            c16 = TSimd.MultiplyAdd(a1, s, c16);
            c26 = TSimd.MultiplyAdd(a2, s, c26);

            s = TSimd.All(b[7]);
            c07 = TSimd.MultiplyAdd(a0, s, c07);
            c17 = TSimd.MultiplyAdd(a1, s, c17);
            c27 = TSimd.MultiplyAdd(a2, s, c27);
        }
        SubtractFrom(c + 0 * H, c00, c10, c20);
        SubtractFrom(c + 1 * H, c01, c11, c21);
        SubtractFrom(c + 2 * H, c02, c12, c22);
        SubtractFrom(c + 3 * H, c03, c13, c23);
        SubtractFrom(c + 4 * H, c04, c14, c24);
        SubtractFrom(c + 5 * H, c05, c15, c25);
        SubtractFrom(c + 6 * H, c06, c16, c26);
        SubtractFrom(c + 7 * H, c07, c17, c27);
    }

    /// <summary>The same in four columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Update3By4(double* c, double* a, double* b, int depth, double* nextA, double* nextB)
    {
        TVector c00 = default;
        TVector c10 = default;
        TVector c20 = default;
        TVector c01 = default;
        TVector c11 = default;
        TVector c21 = default;
        TVector c02 = default;
        TVector c12 = default;
        TVector c22 = default;
        TVector c03 = default;
        TVector c13 = default;
        TVector c23 = default;
        for (double* end = a + depth * H; a < end; a += H, b += H)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(nextA++);
                Sse.Prefetch1(nextB++);
            }
            TVector a0 = TSimd.Load(a);
            TVector a1 = TSimd.Load(a + TSimd.Width);
            TVector a2 = TSimd.Load(a + 2 * TSimd.Width);

            TVector s = TSimd.All(b[0]);
            c00 = TSimd.MultiplyAdd(a0, s, c00);
            c10 = TSimd.MultiplyAdd(a1, s, c10);
            c20 = TSimd.MultiplyAdd(a2, s, c20);

            s = TSimd.All(b[1]);
            c01 = TSimd.MultiplyAdd(a0, s, c01);
            c11 = TSimd.MultiplyAdd(a1, s, c11);
            c21 = TSimd.MultiplyAdd(a2, s, c21);

            s = TSimd.All(b[2]);
            c02 = TSimd.MultiplyAdd(a0, s, c02);
            c12 = TSimd.MultiplyAdd(a1, s, c12);
            c22 = TSimd.MultiplyAdd(a2, s, c22);

            s = TSimd.All(b[3]);
            c03 = TSimd.MultiplyAdd(a0, s, c03);
            c13 = TSimd.MultiplyAdd(a1, s, c13);
            c23 = TSimd.MultiplyAdd(a2, s, c23);
        }
        SubtractFrom(c + 0 * H, c00, c10, c20);
        SubtractFrom(c + 1 * H, c01, c11, c21);
        SubtractFrom(c + 2 * H, c02, c12, c22);
        SubtractFrom(c + 3 * H, c03, c13, c23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractFrom(double* c, TVector s0, TVector s1, TVector s2)
    {
        TSimd.Store(TSimd.Subtract(TSimd.Load(c), s0), c);
        TSimd.Store(TSimd.Subtract(TSimd.Load(c + TSimd.Width), s1), c + TSimd.Width);
        TSimd.Store(TSimd.Subtract(TSimd.Load(c + 2 * TSimd.Width), s2), c + 2 * TSimd.Width);
    }
}
