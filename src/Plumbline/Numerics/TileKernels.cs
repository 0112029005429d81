using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Plumbline.Numerics;

/// <summary>The innermost loops of the dense algebra. Each works on a tile: eight columns of one <see cref="Panel"/>.</summary>
internal abstract unsafe class TileKernels
{
    public const int Columns = 8;

    public static TileKernels For(VectorWidth width) =>
        width switch
        {
            VectorWidth.Bits512 => new TileKernels<Simd512, Vector512<double>>(),
            VectorWidth.Bits256 => new TileKernels<Simd256, Vector256<double>>(),
            _ => new TileKernels<Simd128, Vector128<double>>(),
        };

    /// <summary>
    /// c[i, j] −= Σₖ a[i, k] b[j, k] over <paramref name="depth"/> columns. Meanwhile, as many doubles at
    /// <paramref name="nextA"/> and <paramref name="nextB"/> are prefetched; those two may point anywhere.
    /// </summary>
    public abstract void Update(double* c, double* a, double* b, int depth, double* nextA, double* nextB);

    /// <summary>c ← c L⁻ᵀ for the 8 x 8 lower triangle at <paramref name="l"/>.</summary>
    public abstract void Solve(double* c, double* l, double* inverseDiagonal);
}

internal sealed unsafe class TileKernels<TSimd, TVector> : TileKernels
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    // Products of smaller numbers would be subnormal, which some processors handle a hundred times more slowly.
    private const double Negligible = 1e-140;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Update(double* c, double* a, double* b, int depth, double* nextA, double* nextB)
    {
        for (int row = 0; row < Panel.Height; row += 3 * TSimd.Width)
        {
            // AVX-512 and Arm have 32 vector registers, enough for 24 sums; AVX2 has 16, enough for 12.
            if (TSimd.Width == 4)
            {
                Update3By4(c + row, a + row, b, depth, nextA, nextB);
                Update3By4(c + row + 4 * Panel.Height, a + row, b + 4, depth, nextA, nextB);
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
        for (double* end = c + Panel.Height; c < end; c += 3 * TSimd.Width)
        {
            for (int j = 0; j < Columns; j++)
            {
                double* x = c + j * Panel.Height;
                TVector x0 = TSimd.Load(x),
                    x1 = TSimd.Load(x + TSimd.Width),
                    x2 = TSimd.Load(x + 2 * TSimd.Width),
                    s;
                for (int k = 0; k < j; k++)
                {
                    double* y = c + k * Panel.Height;
                    s = TSimd.All(-l[k * Panel.Height + j]);
                    x0 = TSimd.MultiplyAdd(TSimd.Load(y), s, x0);
                    x1 = TSimd.MultiplyAdd(TSimd.Load(y + TSimd.Width), s, x1);
                    x2 = TSimd.MultiplyAdd(TSimd.Load(y + 2 * TSimd.Width), s, x2);
                }
                s = TSimd.All(inverseDiagonal[j]);
                TSimd.Store(TSimd.ZeroBelow(TSimd.Multiply(x0, s), limit), x);
                TSimd.Store(TSimd.ZeroBelow(TSimd.Multiply(x1, s), limit), x + TSimd.Width);
                TSimd.Store(TSimd.ZeroBelow(TSimd.Multiply(x2, s), limit), x + 2 * TSimd.Width);
            }
        }
    }

    // The sums are separate locals because the JIT keeps only those in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Update3By8(double* c, double* a, double* b, int depth, double* nextA, double* nextB)
    {
        TVector c00 = default,
            c10 = default,
            c20 = default;
        TVector c01 = default,
            c11 = default,
            c21 = default;
        TVector c02 = default,
            c12 = default,
            c22 = default;
        TVector c03 = default,
            c13 = default,
            c23 = default;
        TVector c04 = default,
            c14 = default,
            c24 = default;
        TVector c05 = default,
            c15 = default,
            c25 = default;
        TVector c06 = default,
            c16 = default,
            c26 = default;
        TVector c07 = default,
            c17 = default,
            c27 = default;
        for (double* end = a + depth * Panel.Height; a < end; a += Panel.Height, b += Panel.Height)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(nextA++);
                Sse.Prefetch1(nextB++);
            }
            TVector a0 = TSimd.Load(a),
                a1 = TSimd.Load(a + TSimd.Width),
                a2 = TSimd.Load(a + 2 * TSimd.Width),
                s;
            s = TSimd.All(b[0]);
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
        SubtractFrom(c + 0 * Panel.Height, c00, c10, c20);
        SubtractFrom(c + 1 * Panel.Height, c01, c11, c21);
        SubtractFrom(c + 2 * Panel.Height, c02, c12, c22);
        SubtractFrom(c + 3 * Panel.Height, c03, c13, c23);
        SubtractFrom(c + 4 * Panel.Height, c04, c14, c24);
        SubtractFrom(c + 5 * Panel.Height, c05, c15, c25);
        SubtractFrom(c + 6 * Panel.Height, c06, c16, c26);
        SubtractFrom(c + 7 * Panel.Height, c07, c17, c27);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Update3By4(double* c, double* a, double* b, int depth, double* nextA, double* nextB)
    {
        TVector c00 = default,
            c10 = default,
            c20 = default;
        TVector c01 = default,
            c11 = default,
            c21 = default;
        TVector c02 = default,
            c12 = default,
            c22 = default;
        TVector c03 = default,
            c13 = default,
            c23 = default;
        for (double* end = a + depth * Panel.Height; a < end; a += Panel.Height, b += Panel.Height)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(nextA++);
                Sse.Prefetch1(nextB++);
            }
            TVector a0 = TSimd.Load(a),
                a1 = TSimd.Load(a + TSimd.Width),
                a2 = TSimd.Load(a + 2 * TSimd.Width),
                s;
            s = TSimd.All(b[0]);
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
        SubtractFrom(c + 0 * Panel.Height, c00, c10, c20);
        SubtractFrom(c + 1 * Panel.Height, c01, c11, c21);
        SubtractFrom(c + 2 * Panel.Height, c02, c12, c22);
        SubtractFrom(c + 3 * Panel.Height, c03, c13, c23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractFrom(double* c, TVector s0, TVector s1, TVector s2)
    {
        TSimd.Store(TSimd.Subtract(TSimd.Load(c), s0), c);
        TSimd.Store(TSimd.Subtract(TSimd.Load(c + TSimd.Width), s1), c + TSimd.Width);
        TSimd.Store(TSimd.Subtract(TSimd.Load(c + 2 * TSimd.Width), s2), c + 2 * TSimd.Width);
    }
}
