using System.Runtime.CompilerServices;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>One step of a <see cref="MarkovSignal"/>: its state x becomes F x, plus a random part.</summary>
/// <param name="A">The first row of F, which gives the value.</param>
/// <param name="B">The second row, which gives the first derivative.</param>
/// <param name="C">The third row, which gives the second derivative.</param>
/// <param name="Q">The covariance of the random part.</param>
internal readonly record struct Transition(Vector3D A, Vector3D B, Vector3D C, Symmetric3 Q)
{
    /// <summary>F x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Forward(Vector3D x) => new(A.Dot(x), B.Dot(x), C.Dot(x));

    /// <summary>F P Fᵀ + Q: what the step makes of the covariance P of a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric3 Forward(in Symmetric3 p) => p.Between(A, B, C) + Q;

    /// <summary>Fᵀv.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Backward(Vector3D v) =>
        new(A.X * v.X + B.X * v.Y + C.X * v.Z, A.Y * v.X + B.Y * v.Y + C.Y * v.Z, A.Z * v.X + B.Z * v.Y + C.Z * v.Z);

    /// <summary>FᵀN F.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symmetric3 Backward(in Symmetric3 n) =>
        n.Between(new(A.X, B.X, C.X), new(A.Y, B.Y, C.Y), new(A.Z, B.Z, C.Z));
}
