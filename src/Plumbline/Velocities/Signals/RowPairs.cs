using System.Runtime.CompilerServices;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Velocities.Signals;

/// <summary>
/// The arithmetic that both kernels do on several pairs of rows at once, one pair to a SIMD lane. A row is a pointer to
/// its <see cref="VelocityColumns"/>. An instance is the chord d between the places of each pair.
/// </summary>
internal readonly unsafe struct RowPairs<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>e⁻⁸⁰ is nothing beside 1, and stopping there keeps slow subnormal numbers out of the solvers.</summary>
    private const double LargestExponent = 80;

    private readonly TVector x;
    private readonly TVector y;
    private readonly TVector z;

    /// <summary>The chord from one row's place to the other's, in correlation lengths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowPairs(double* to, double* from, double inverseLength)
    {
        const int P = VelocityColumns.Position;
        TVector scale = TSimd.All(inverseLength);
        x = TSimd.Multiply(scale, TSimd.Subtract(At(to, P), At(from, P)));
        y = TSimd.Multiply(scale, TSimd.Subtract(At(to, P + 1), At(from, P + 1)));
        z = TSimd.Multiply(scale, TSimd.Subtract(At(to, P + 2), At(from, P + 2)));
    }

    /// <summary>d·d.</summary>
    public TVector SquaredChord
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSimd.MultiplyAdd(x, x, TSimd.MultiplyAdd(y, y, TSimd.Multiply(z, z)));
    }

    /// <summary>One column of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector At(double* row, int column) => TSimd.Load(row + column * TSimd.Width);

    /// <summary>The dot product of the vector at column i of row a with that at column j of row b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Dot(double* a, int i, double* b, int j)
    {
        TVector sum = TSimd.Multiply(At(a, i + 2), At(b, j + 2));
        sum = TSimd.MultiplyAdd(At(a, i + 1), At(b, j + 1), sum);
        return TSimd.MultiplyAdd(At(a, i), At(b, j), sum);
    }

    /// <summary>The t of e⁻ᵗ, held where a larger one would make no difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector CapExponent(TVector t) => TSimd.Min(t, TSimd.All(LargestExponent));

    /// <summary>The value, or 0 where the rows are in different blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector WithinBlock(TVector value, double* a, double* b)
    {
        // Blocks are whole numbers, so max(0, 1 − difference²) is 1 or 0, without a branch.
        TVector difference = TSimd.Subtract(At(a, VelocityColumns.Block), At(b, VelocityColumns.Block));
        TVector isSame = TSimd.Max(default, TSimd.Subtract(TSimd.All(1), TSimd.Multiply(difference, difference)));
        return TSimd.Multiply(value, isSame);
    }

    /// <summary>The dot product of d with the vector at a column of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector ChordDot(double* row, int column)
    {
        TVector sum = TSimd.Multiply(z, At(row, column + 2));
        sum = TSimd.MultiplyAdd(y, At(row, column + 1), sum);
        return TSimd.MultiplyAdd(x, At(row, column), sum);
    }
}
