using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>A <see cref="SideModel"/> with the spots that count, ready to predict. It is immutable and thread-safe.</summary>
internal sealed record SideField
{
    /// <summary>The targets of a sum whose weights are held at once.</summary>
    private const int TargetsAtOnce = 1 << 11;

    private readonly SidePredictor predictor;

    private SideField(SideModel model, SidePredictor predictor, int[] spots, Misfit[] misfits)
    {
        Model = model;
        this.predictor = predictor;
        Spots = spots;
        Misfits = misfits;
        Roughness = Roughness.Of(Vectors.Take(model.Linework.Shots, spots), misfits);
    }

    public SideModel Model { get; }

    /// <summary>The indices of the spots that count, among the shots.</summary>
    public int[] Spots { get; }

    /// <summary>Each of those against the others.</summary>
    public Misfit[] Misfits { get; }

    public Roughness Roughness { get; }

    /// <summary>That of the local factor on the variances; null if there is none.</summary>
    public double? Steadiness { get; init; }

    /// <summary>The factor on all variances.</summary>
    public double Calibration { get; init; } = 1;

    private Linework Linework => Model.Linework;

    public static SideField Of(SideModel model, int[] spots, RunControl control)
    {
        var predictor = new SidePredictor(model, spots);
        return new(model, predictor, spots, control.Map(spots.Length, i => predictor.MisfitOf(spots[i]), "Validating"));
    }

    public SidePrediction At(PlanePoint at) => predictor.At(at);

    /// <summary>The factor on the variances at a place, perhaps without one of the <see cref="Spots"/>, by its index there.</summary>
    public double FactorAt(PlanePoint at, int leftOut = -1) =>
        Calibration * (Steadiness is { } steadiness ? Roughness.FactorAt(at, steadiness, leftOut) : 1);

    public Predictions Predict(Locations targets, RunControl control)
    {
        PlanePoint[] at = Linework.Frame.ToPlane(targets);
        Prediction PredictOne(int i)
        {
            SidePrediction found = At(at[i]);
            return new(found.Value, Math.Sqrt(found.VarianceWith(FactorAt(at[i]))));
        }

        Prediction[] all = control.Map(at.Length, PredictOne, "Predicting");
        return new(Array.ConvertAll(all, one => one.Value), Array.ConvertAll(all, one => one.Sigma));
    }

    /// <summary>
    /// The error of a sum is the signal at its targets less the signal and the noise of the shots, each with its weight.
    /// One signal serves all sides, as the weights of a target lie on its own.
    /// </summary>
    public double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control)
    {
        PlanePoint[] at = Linework.Frame.ToPlane(targets);
        double[] roots = control.Silent.Map(at.Length, i => Math.Sqrt(FactorAt(at[i])));
        SideSum[] sums = Array.ConvertAll(weights, set => new SideSum(set, roots, Model));
        foreach (int[] batch in Enumerable.Range(0, at.Length).Chunk(TargetsAtOnce))
        {
            SidePrediction[] found = control.Silent.Map(batch.Length, k => At(at[batch[k]]));
            foreach (SideSum sum in sums)
                sum.Add(batch, found);
        }

        Sites sites = Sites.InPlane([.. at, .. Linework.Shots.Select(shot => shot.At)]);
        double[] signals = SumVariance.Of(
            Model.Covariance.ToModel(),
            sites,
            Array.ConvertAll(sums, sum => sum.AllWeights()),
            control
        );
        return [.. signals.Zip(sums, (signal, sum) => Math.Sqrt(signal + sum.VarianceBesideSignal()))];
    }
}
