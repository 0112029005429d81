using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Volumes;

/// <summary>The ground less its base.</summary>
/// <param name="ground">The ground.</param>
/// <param name="under">Gives the base, with errors that are independent of the ground's.</param>
/// <param name="datumSigma">The sigma of an error that is common to all depths.</param>
internal sealed class DepthSurface(Surface ground, Func<Locations, RunControl, Predictions> under, double datumSigma)
    : Surface(ground.Data)
{
    internal override Predictions Evaluate(Locations targets, RunControl control)
    {
        Predictions top = ground.Evaluate(targets, control);
        Predictions bottom = under(targets, control);
        double[] depths = Vectors.Build(top.Count, i => top.Values[i] - bottom.Values[i]);
        double SigmaAt(int i) =>
            double.IsNaN(depths[i])
                ? double.NaN
                : double.Hypot(double.Hypot(top.Sigmas[i], bottom.Sigmas[i]), datumSigma);
        return new(depths, Vectors.Build(top.Count, SigmaAt));
    }

    internal override IEnumerable<double> SoundValues() => [];

    internal override double NoiseSigmaOf(double? stated) => ground.NoiseSigmaOf(stated);
}
