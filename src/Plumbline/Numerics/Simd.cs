using System.Runtime.Intrinsics;

namespace Plumbline.Numerics;

/// <summary>The vector operations that the kernels need, so that each kernel is written once for every width.</summary>
internal unsafe interface ISimd<TVector>
    where TVector : struct
{
    static abstract int Width { get; }
    static abstract TVector Load(double* p);
    static abstract void Store(TVector a, double* p);
    static abstract TVector All(double a);
    static abstract TVector Add(TVector a, TVector b);
    static abstract TVector Subtract(TVector a, TVector b);
    static abstract TVector Multiply(TVector a, TVector b);
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);
    static abstract TVector Min(TVector a, TVector b);
    static abstract TVector Sqrt(TVector a);
    static abstract TVector Max(TVector a, TVector b);
    static abstract TVector Divide(TVector a, TVector b);

    /// <summary>a times 2ⁿ, where n is held in the low bits of the second argument.</summary>
    static abstract TVector AddToExponent(TVector a, TVector n);
    static abstract TVector ZeroBelow(TVector a, TVector limit);
}

internal readonly unsafe struct Simd512 : ISimd<Vector512<double>>
{
    public static int Width => 8;

    public static Vector512<double> Load(double* p) => Vector512.Load(p);

    public static void Store(Vector512<double> a, double* p) => a.Store(p);

    public static Vector512<double> All(double a) => Vector512.Create(a);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    public static Vector512<double> Min(Vector512<double> a, Vector512<double> b) => Vector512.MinNative(a, b);

    public static Vector512<double> Sqrt(Vector512<double> a) => Vector512.Sqrt(a);

    public static Vector512<double> Max(Vector512<double> a, Vector512<double> b) => Vector512.MaxNative(a, b);

    public static Vector512<double> Divide(Vector512<double> a, Vector512<double> b) => a / b;

    public static Vector512<double> AddToExponent(Vector512<double> a, Vector512<double> n) =>
        (a.AsInt64() + (n.AsInt64() << 52)).AsDouble();

    public static Vector512<double> ZeroBelow(Vector512<double> a, Vector512<double> limit) =>
        Vector512.AndNot(a, Vector512.LessThan(Vector512.Abs(a), limit));
}

internal readonly unsafe struct Simd256 : ISimd<Vector256<double>>
{
    public static int Width => 4;

    public static Vector256<double> Load(double* p) => Vector256.Load(p);

    public static void Store(Vector256<double> a, double* p) => a.Store(p);

    public static Vector256<double> All(double a) => Vector256.Create(a);

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Subtract(Vector256<double> a, Vector256<double> b) => a - b;

    public static Vector256<double> Multiply(Vector256<double> a, Vector256<double> b) => a * b;

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    public static Vector256<double> Min(Vector256<double> a, Vector256<double> b) => Vector256.MinNative(a, b);

    public static Vector256<double> Sqrt(Vector256<double> a) => Vector256.Sqrt(a);

    public static Vector256<double> Max(Vector256<double> a, Vector256<double> b) => Vector256.MaxNative(a, b);

    public static Vector256<double> Divide(Vector256<double> a, Vector256<double> b) => a / b;

    public static Vector256<double> AddToExponent(Vector256<double> a, Vector256<double> n) =>
        (a.AsInt64() + (n.AsInt64() << 52)).AsDouble();

    public static Vector256<double> ZeroBelow(Vector256<double> a, Vector256<double> limit) =>
        Vector256.AndNot(a, Vector256.LessThan(Vector256.Abs(a), limit));
}

internal readonly unsafe struct Simd128 : ISimd<Vector128<double>>
{
    public static int Width => 2;

    public static Vector128<double> Load(double* p) => Vector128.Load(p);

    public static void Store(Vector128<double> a, double* p) => a.Store(p);

    public static Vector128<double> All(double a) => Vector128.Create(a);

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static Vector128<double> Subtract(Vector128<double> a, Vector128<double> b) => a - b;

    public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);

    public static Vector128<double> Min(Vector128<double> a, Vector128<double> b) => Vector128.MinNative(a, b);

    public static Vector128<double> Sqrt(Vector128<double> a) => Vector128.Sqrt(a);

    public static Vector128<double> Max(Vector128<double> a, Vector128<double> b) => Vector128.MaxNative(a, b);

    public static Vector128<double> Divide(Vector128<double> a, Vector128<double> b) => a / b;

    public static Vector128<double> AddToExponent(Vector128<double> a, Vector128<double> n) =>
        (a.AsInt64() + (n.AsInt64() << 52)).AsDouble();

    public static Vector128<double> ZeroBelow(Vector128<double> a, Vector128<double> limit) =>
        Vector128.AndNot(a, Vector128.LessThan(Vector128.Abs(a), limit));
}
