namespace Plumbline.Numerics.Kernels;

/// <summary>
/// The vector operations that the kernels need, so that each kernel is written once for every width. The
/// implementations are structs, so the compiler makes a copy of a kernel for each, with these calls replaced by single
/// instructions.
/// </summary>
/// <typeparam name="TVector">The vector of doubles. Every operation works on each of its lanes alone.</typeparam>
internal unsafe interface ISimd<TVector>
    where TVector : struct
{
    /// <summary>The number of doubles in a vector.</summary>
    static abstract int Width { get; }

    static abstract TVector Load(double* p);

    static abstract void Store(TVector a, double* p);

    /// <summary>The same number in every lane.</summary>
    static abstract TVector All(double a);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>a b + c, with one rounding on a processor that can fuse the two.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    static abstract TVector Divide(TVector a, TVector b);

    static abstract TVector Sqrt(TVector a);

    /// <summary>The lesser of the two. What it makes of NaN depends on the processor.</summary>
    static abstract TVector Min(TVector a, TVector b);

    /// <summary>The greater of the two. What it makes of NaN depends on the processor.</summary>
    static abstract TVector Max(TVector a, TVector b);

    /// <summary>a times 2ⁿ, where n is held as an integer in the low bits of the second argument.</summary>
    static abstract TVector AddToExponent(TVector a, TVector n);

    /// <summary>a, or zero where its size is below the limit.</summary>
    static abstract TVector ZeroBelow(TVector a, TVector limit);
}
