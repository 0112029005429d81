using Plumbline.Collocation.Local;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>
/// Predicts with a <see cref="SideModel"/> from what a target sees, and straightens the faces that have few spots or none.
/// </summary>
/// <remarks>
/// A surveyor who shoots only the toe and the top of a pile means that its face is straight. A plane through a toe that
/// curves round the target sags below that. The triangles show it: they differ from the plane by more than the model
/// allows. There they take over.
/// </remarks>
/// <param name="model">The model.</param>
/// <param name="spots">The indices of the spots that count, among the shots.</param>
internal sealed class SidePredictor(SideModel model, int[] spots)
{
    /// <summary>The triangles may take over where so few spots are seen, and not at all where so many are.</summary>
    private static readonly Interval SpotsSeen = new(8, 16);

    /// <summary>They begin to where they differ by so many of their sigmas, and have done so at so many.</summary>
    private static readonly Interval Departures = new(1, 3);

    /// <summary>Nothing shows that such a face is straight, so this share of the change counts as a sigma.</summary>
    private const double ShareInDoubt = 0.1;

    private readonly Sight sight = Sight.Of(model.Linework, spots);
    private readonly Lazy<Facets> facets = new(() => new(model.Linework, spots));

    /// <param name="at">The target.</param>
    /// <param name="leftOut">A spot at the target that is not to count, or −1.</param>
    public SidePrediction At(PlanePoint at, int leftOut = -1)
    {
        List<Sample> samples = sight.From(at, leftOut);
        SidePrediction collocated = model.Predict(at, samples);
        double bareness = 1 - Rise(Sample.SpotsAmong(samples, model.Linework), SpotsSeen);
        if (bareness == 0 || facets.Value.WeightsAt(at, leftOut) is not { } ofTriangle)
            return collocated;

        SidePrediction straight = model.WithWeights(at, ofTriangle);
        double change = straight.Value - collocated.Value;
        double share = bareness * Rise(Math.Abs(change) / Math.Sqrt(straight.Variance + 1e-100), Departures);
        if (share == 0)
            return collocated;

        List<(int Shot, double Weight)> mixed =
        [
            .. collocated.Weights.Select(part => (part.Shot, (1 - share) * part.Weight)),
            .. ofTriangle.Select(part => (part.Shot, share * part.Weight)),
        ];
        return model.WithWeights(at, mixed) with { Doubt = ShareInDoubt * share * change };
    }

    /// <summary>A spot against the others.</summary>
    public Misfit MisfitOf(int spot)
    {
        Shot own = model.Linework.Shots[spot];
        SidePrediction predicted = At(own.At, leftOut: spot);
        double variance = predicted.VarianceWith(factor: 1) + model.NoiseOf(spot);
        return new(own.Height - predicted.Value, variance + 1e-100);
    }

    /// <summary>A smooth step from 0 to 1 over a range.</summary>
    private static double Rise(double value, Interval range)
    {
        double t = Math.Clamp((value - range.Low) / (range.High - range.Low), 0, 1);
        return t * t * (3 - 2 * t);
    }
}
