using Plumbline.Collocation;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="LocalVariation"/> as saved, from format 2.</summary>
internal sealed record SavedVariation(
    double Steadiness,
    double Contrast,
    double Calibration,
    bool FollowsShape,
    double Floor
)
{
    public static SavedVariation? Of(LocalVariation? variation) =>
        variation is null
            ? null
            : new(
                variation.Steadiness,
                variation.Contrast,
                variation.Calibration,
                variation.FollowsShape,
                variation.Floor
            );

    public LocalVariation Restore() => new(Steadiness, Contrast, Calibration, FollowsShape) { Floor = Floor };
}
