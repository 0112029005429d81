using System.Runtime.CompilerServices;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>A symmetric 3 × 3 matrix, by the elements of its upper triangle.</summary>
internal readonly record struct Symmetric3(double XX, double XY, double XZ, double YY, double YZ, double ZZ)
{
    public Vector3D FirstRow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(XX, XY, XZ);
    }

    public Vector3D SecondRow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(XY, YY, YZ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(in Symmetric3 m, Vector3D v) =>
        new(
            m.XX * v.X + m.XY * v.Y + m.XZ * v.Z,
            m.XY * v.X + m.YY * v.Y + m.YZ * v.Z,
            m.XZ * v.X + m.YZ * v.Y + m.ZZ * v.Z
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symmetric3 operator +(in Symmetric3 a, in Symmetric3 b) =>
        new(a.XX + b.XX, a.XY + b.XY, a.XZ + b.XZ, a.YY + b.YY, a.YZ + b.YZ, a.ZZ + b.ZZ);

    /// <summary>F M Fᵀ, for the F with these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric3 Between(Vector3D a, Vector3D b, Vector3D c)
    {
        Vector3D ma = this * a;
        Vector3D mb = this * b;
        Vector3D mc = this * c;
        return new(a.Dot(ma), a.Dot(mb), a.Dot(mc), b.Dot(mb), b.Dot(mc), c.Dot(mc));
    }
}
