namespace Plumbline.Jobs.Fields;

// TRANSITION
internal sealed class LegacySurface(ISurface inner, ScalarData data) : Surface(data)
{
    public ISurface Inner => inner;

    internal override Predictions Evaluate(Locations targets, RunControl control) =>
        inner.Predict(targets, control) is var (v, s) ? new(v, s) : null!;

    internal override double NoiseSigmaOf(double? stated) => inner.NoiseSigmaOf(stated);
}
