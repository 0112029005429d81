namespace Plumbline.Numerics.Kernels;

/// <summary>A set of kernels. Every width runs on every processor, in software where need be.</summary>
internal enum VectorWidth
{
    Bits128,
    Bits256,
    Bits512,
}
