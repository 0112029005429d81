using System.Runtime.Intrinsics;

namespace Plumbline.Numerics.Kernels;

/// <summary>Vectors of two doubles, as in SSE2 and on Arm.</summary>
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
        (a.AsInt64() + (n.AsInt64() << Processor.FractionBits)).AsDouble();

    public static Vector128<double> ZeroBelow(Vector128<double> a, Vector128<double> limit) =>
        Vector128.AndNot(a, Vector128.LessThan(Vector128.Abs(a), limit));
}
