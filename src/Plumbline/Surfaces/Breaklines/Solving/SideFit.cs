using Plumbline.Collocation.Local;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>The whole fit between breaklines: it seeks the blunders, estimates the covariance and calibrates sigma.</summary>
internal sealed class SideFit(Linework linework, CollocationOptions options, RunControl control)
{
    /// <summary>The covariance is estimated from at most so many shots.</summary>
    private const int MostTerms = 500;

    /// <summary>With fewer spots than these, the nodes of the lines are left out in turn too.</summary>
    public const int FewestSpots = 30;

    /// <summary>Fewer shots than these cannot give a covariance.</summary>
    private const int FewestTerms = 6;

    /// <summary>A suspect stays one if the lines leave at least this share of what it is off by without them.</summary>
    private const double ShareUnexplained = 0.5;

    /// <summary>A spot that sees fewer others, like the one on the peak of a pile, tells the shape and not the noise.</summary>
    private const int FewestWitnesses = 3;

    private const int SampleSeed = 1;

    /// <summary>The field, and the nodes that look like blunders. Those keep their weight, as a line needs them.</summary>
    /// <exception cref="PlumblineException">There are too few shots.</exception>
    public (SideField Field, int[] DoubtfulNodes) Run()
    {
        Dictionary<int, double> suspects = Suspects();
        int[] allSpots = [.. Enumerable.Range(linework.NodeCount, linework.Shots.Length - linework.NodeCount)];
        int[] sound = [.. allSpots.Except(suspects.Keys)];
        Sight sight = Sight.Of(linework, sound);
        SideModel model = new SideEstimator(linework, Terms(sight, sound), options, control).Run();

        var predictor = new SidePredictor(model, sound);
        bool StaysOff(int shot, Misfit misfit) => misfit.Residual / suspects[shot] > ShareUnexplained;
        bool IsBlunder(int spot) =>
            HasWitnesses(Term.OfSpot(linework, sight, spot)) && StaysOff(spot, predictor.MisfitOf(spot));
        IEnumerable<int> blunders = allSpots.Where(spot => suspects.ContainsKey(spot) && IsBlunder(spot));
        IEnumerable<Term> doubtful = Term.OfNodes(linework)
            .Where(term => suspects.ContainsKey(term.Shot) && StaysOff(term.Shot, term.MisfitUnder(model)));

        SideField field = SideField.Of(model, [.. allSpots.Except(blunders)], control);
        return (Calibrated(field), [.. doubtful.Select(term => term.Shot)]);
    }

    /// <summary>
    /// The lone blunders of a fit that knows no lines, and what each is off by. That fit sees the ground as rougher than it
    /// is, so what stands out there is no small matter.
    /// </summary>
    private Dictionary<int, double> Suspects()
    {
        if (
            !options.IsRobust
            || !options.MayAdapt
            || options.NoiseSigma == 0
            || linework.Shots.Length < Adaptation.FewestPlaces
        )
            return [];

        var plain = new CollocationOptions
        {
            Trend = Trend.Constant,
            Solver = Solver.Neighbours,
            Anisotropy = Anisotropy.None,
            FollowsVariation = false,
            Validate = false,
        };
        IReadOnlyList<FittedPoint> points = CollocationModel
            .Fit(linework.ToData(), plain, control.Progress, control.Cancellation)
            .Points;
        return Vectors.Where(points.Count, i => points[i].Weight < 1).ToDictionary(i => i, i => points[i].Noise);
    }

    private Term[] Terms(Sight sight, int[] spots)
    {
        static T[] Some<T>(T[] all) =>
            [.. Vectors.Shuffled(all.Length, SampleSeed).Take(MostTerms).Select(i => all[i])];

        int[] sample = Some([.. spots.OrderBy(spot => (linework.Shots[spot].At.Y, linework.Shots[spot].At.X))]);
        Term[] terms = Array.ConvertAll(sample, spot => Term.OfSpot(linework, sight, spot));
        if (terms.Count(HasWitnesses) >= FewestSpots)
            terms = Array.FindAll(terms, HasWitnesses);
        if (terms.Length < FewestSpots)
            terms = [.. terms, .. Some([.. Term.OfNodes(linework)])];
        if (terms.Length >= FewestTerms)
            return terms;

        var notice = new Notice(
            "too-few-points",
            "There are too few points beside and along the breaklines to give a sigma."
        );
        throw new PlumblineException(notice with { Remedy = "Add points, or use triangles, which give none." });
    }

    private bool HasWitnesses(Term term) => Sample.SpotsAmong(term.Samples, linework) >= FewestWitnesses;

    private SideField Calibrated(SideField field)
    {
        if (!options.MayAdapt || field.Spots.Length < FewestSpots)
            return options.MayAdapt
                ? field with
                {
                    Calibration = Math.Pow(Quantiles.Widening(Math.Max(FewestTerms, field.Spots.Length)), 2),
                }
                : field;

        (double? steadiness, double calibration) = field.Roughness.Choose(
            Vectors.Take(linework.Shots, field.Spots),
            options.FollowsVariation
        );
        return field with { Steadiness = steadiness, Calibration = calibration };
    }
}
