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

    private readonly Sight sight;

    private SideField(SideModel model, Sight sight, int[] spots, Misfit[] misfits)
    {
        Model = model;
        this.sight = sight;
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
        Sight sight = Sight.Of(model.Linework, spots);
        Misfit MisfitOf(int i) => Term.OfSpot(model.Linework, sight, spots[i]).MisfitUnder(model);
        return new(model, sight, spots, Term.ForEach(spots.Length, MisfitOf, control, "Validating"));
    }

    public SidePrediction At(PlanePoint at) => Model.Predict(at, sight.From(at));

    /// <summary>The factor on the variances at a place, perhaps without one of the <see cref="Spots"/>, by its index there.</summary>
    public double FactorAt(PlanePoint at, int leftOut = -1) =>
        Calibration * (Steadiness is { } steadiness ? Roughness.FactorAt(at, steadiness, leftOut) : 1);

    public Predictions Predict(Locations targets, RunControl control)
    {
        PlanePoint[] at = Linework.Frame.ToPlane(targets);
        Prediction PredictOne(int i)
        {
            SidePrediction found = At(at[i]);
            return new(found.Value, Math.Sqrt(found.Variance * FactorAt(at[i])));
        }

        Prediction[] all = Term.ForEach(at.Length, PredictOne, control, "Predicting");
        return new(Array.ConvertAll(all, one => one.Value), Array.ConvertAll(all, one => one.Sigma));
    }

    /// <summary>
    /// The error of a sum is the signal at its targets less the signal and the noise of the shots, each with its weight.
    /// One signal serves all sides, as the weights of a target lie on its own.
    /// </summary>
    public double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control)
    {
        PlanePoint[] at = Linework.Frame.ToPlane(targets);
        double[] roots = Term.ForEach(at.Length, i => Math.Sqrt(FactorAt(at[i])), control.Silent);
        SideSum[] sums = Array.ConvertAll(weights, set => new SideSum(
            Vectors.Build(at.Length, i => set[i] * roots[i]),
            Model
        ));
        foreach (int[] batch in Enumerable.Range(0, at.Length).Chunk(TargetsAtOnce))
        {
            SidePrediction[] found = Term.ForEach(batch.Length, k => At(at[batch[k]]), control.Silent);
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
