using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>A height at a place in the plane: a spot, or a vertex of a line.</summary>
/// <param name="At">The place.</param>
/// <param name="Height">The height.</param>
/// <param name="Noise">The variance of its noise, over that of a shot with the median sigma.</param>
internal readonly record struct Shot(PlanePoint At, double Height, double Noise)
{
    /// <summary>The shot at a share of the way to another.</summary>
    public Shot Towards(Shot other, double share) =>
        new(
            At + share * (other.At - At),
            double.Lerp(Height, other.Height, share),
            double.Lerp(Noise, other.Noise, share)
        );
}
