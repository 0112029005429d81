using System.Runtime.Intrinsics;

namespace Plumbline.Numerics.Kernels;

/// <summary>Vectors of eight doubles, as in AVX-512.</summary>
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
        (a.AsInt64() + (n.AsInt64() << Processor.FractionBits)).AsDouble();

    public static Vector512<double> ZeroBelow(Vector512<double> a, Vector512<double> limit) =>
        Vector512.AndNot(a, Vector512.LessThan(Vector512.Abs(a), limit));
}
