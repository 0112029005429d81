using System.Runtime.CompilerServices;
using Plumbline.Geodesy;

namespace Plumbline.Velocities.Signals;

/// <summary>
/// The linear map M that makes an anisotropic potential isotropic, and keeps areas. The gradient of φ(M x) along a is that
/// of φ along M a, so the same map serves for places, components and the directions of derivatives.
/// </summary>
internal readonly struct PlaneStretch
{
    private readonly double alongX;
    private readonly double alongY;
    private readonly double acrossX;
    private readonly double acrossY;

    public PlaneStretch(Anisotropy anisotropy)
    {
        (double sin, double cos) = double.SinCosPi(anisotropy.Azimuth / 180);
        double root = Math.Sqrt(anisotropy.Ratio);
        (alongX, alongY) = (sin / root, cos / root);
        (acrossX, acrossY) = (cos * root, -sin * root);
        Applies = anisotropy.Ratio > 1;
    }

    /// <summary>False for an isotropic potential, which needs no map.</summary>
    public bool Applies { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Of(Vector3D v) =>
        Applies ? new(alongX * v.X + alongY * v.Y, acrossX * v.X + acrossY * v.Y, v.Z) : v;

    /// <summary>Maps every vector among the features of a row with so many <see cref="VelocityColumns"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Apply(double* features, int stride, int width)
    {
        if (!Applies)
            return;

        ApplyAt(features + VelocityColumns.Position * stride, stride);
        for (int column = VelocityColumns.First; column < width; column += VelocityColumns.FieldStride)
            ApplyAt(features + column * stride, stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe void ApplyAt(double* vector, int stride) =>
        (vector[0], vector[stride], _) = Of(new(vector[0], vector[stride], 0));
}
