using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>A shot that is left out, with the samples that predict it.</summary>
internal sealed record Term(int Shot, List<Sample> Samples)
{
    public static Term OfSpot(Linework linework, Sight sight, int spot) =>
        new(spot, sight.From(linework.Shots[spot].At, leftOut: spot));

    /// <summary>Each node within a line, as the straight line between its two neighbours predicts it.</summary>
    public static IEnumerable<Term> OfNodes(Linework linework)
    {
        ILookup<int, int> neighbours = linework
            .Links.SelectMany(link => new[] { link, (From: link.To, To: link.From) })
            .ToLookup(link => link.From, link => link.To);
        foreach (IGrouping<int, int> node in neighbours)
        {
            if (node.ToArray() is not [int from, int to])
                continue;

            var chord = new Geodesy.Segment(linework.Shots[from].At, linework.Shots[to].At);
            Geodesy.PlanePoint at = linework.Shots[node.Key].At;
            double share = chord.NearestShare(at);
            yield return new(node.Key, [new(chord.At(share) - at, from, to, share, Fading: 0)]);
        }
    }

    /// <summary>Observed less predicted, and the variance of that.</summary>
    public Collocation.Local.Misfit MisfitUnder(SideModel model)
    {
        Shot own = model.Linework.Shots[Shot];
        SidePrediction predicted = model.Predict(own.At, Samples);
        return new(own.Height - predicted.Value, predicted.Variance + model.NoiseOf(Shot) + 1e-100);
    }
}
