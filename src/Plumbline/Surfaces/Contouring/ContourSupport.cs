using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Contouring;

/// <summary>
/// Tells a summit that the data imply from the overshoot of a smooth surface beside a steep bank. Both lie beyond every
/// measured value, but only the first by much more than its sigma.
/// </summary>
internal static class ContourSupport
{
    /// <summary>The sigma along a contour is taken at about so many of its vertices.</summary>
    private const int Probes = 20;

    /// <summary>The highest of many places is the one picked out, so it must lie beyond the data by more than the usual two.</summary>
    private const double SureSigmas = 4;

    public static bool Holds(Contour contour, Surface surface, Interval measured, double interval)
    {
        double beyond = Math.Abs(contour.Level - measured.Clamp(contour.Level));
        if (beyond <= interval)
            return true;

        int stride = 1 + contour.Line.Points.Length / Probes;
        (double East, double North)[] probes = [.. contour.Line.Points.Where((_, i) => i % stride == 0)];
        var at = new Locations(
            probes.Select(place => place.East),
            probes.Select(place => place.North),
            surface.Data.Locations.IsGeographic
        );
        double sigma = Vectors.Median(surface.Evaluate(at, control: default).Sigmas);
        return double.IsNaN(sigma) || beyond > SureSigmas * sigma;
    }
}
