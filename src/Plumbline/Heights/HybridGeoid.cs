using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Heights;

/// <summary>
/// The undulation N = h − H as a geoid model plus a correction fitted to the benchmarks: remove, collocate, restore.
/// The model's own error is part of what the correction is fitted to, so the correction's sigma is that of N.
/// </summary>
/// <param name="correction">Fitted to N less the model.</param>
/// <param name="model">Looks the model up; NaN where it has no value.</param>
internal sealed class HybridGeoid(ISurface correction, Func<Locations, double[]> model) : ISurface
{
    public (double[] Values, double[] Sigmas) Predict(Locations targets, RunControl control)
    {
        (double[] values, double[] sigmas) = correction.Predict(targets, control);
        Vectors.AddScaled(values, 1, model(targets));
        return (values, Vectors.Build(sigmas.Length, i => double.IsNaN(values[i]) ? double.NaN : sigmas[i]));
    }

    public double NoiseSigmaOf(double? stated) => correction.NoiseSigmaOf(stated);
}
