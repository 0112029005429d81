using System.Runtime.Intrinsics;

namespace Plumbline.Numerics.Kernels;

/// <summary>Vectors of four doubles, as in AVX2.</summary>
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
        (a.AsInt64() + (n.AsInt64() << Processor.FractionBits)).AsDouble();

    public static Vector256<double> ZeroBelow(Vector256<double> a, Vector256<double> limit) =>
        Vector256.AndNot(a, Vector256.LessThan(Vector256.Abs(a), limit));
}
