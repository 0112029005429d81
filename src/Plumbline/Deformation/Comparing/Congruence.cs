using Plumbline.Collocation;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>
/// Finds the marks that kept their heights among themselves. With W the weight matrix of the displacements d, freed of
/// any common shift, the test of all is dᵀW d, and the share of one mark is (W d)ᵢ²/Wᵢᵢ. The mark with the largest
/// share is taken out until the rest are congruent.
/// </summary>
/// <remarks>
/// That usual procedure can end in the wrong group where many marks sank together. So the marks that were taken out are
/// searched again, and the largest group wins.
/// </remarks>
/// <param name="changes">The displacements. Private methods know a mark by its index in these.</param>
/// <param name="test">The level of the tests.</param>
/// <param name="control">For cancellation.</param>
internal sealed class Congruence(MarkChanges changes, DisplacementTest test, RunControl control)
{
    /// <summary>Each search costs a dense inverse, and where all marks moved apart there is a group for each.</summary>
    private const int MostSearches = 8;

    public MarkChanges Changes => changes;

    private int Count => changes.Marks.Length;

    private int[] All => Vectors.Build(Count, i => i);

    /// <summary>Whether all marks pass as a whole.</summary>
    public bool IsCongruent() => test.Tail(Quadratic(), Count - 1) >= test.Alpha;

    /// <summary>By how many of its own sigmas dᵀW d exceeds what is expected if nothing moved.</summary>
    public double Misfit() =>
        Count < 2 ? double.MinValue : (Quadratic() / test.VarianceFactor - (Count - 1)) / Math.Sqrt(2 * (Count - 1));

    /// <summary>
    /// Groups of marks that are congruent in themselves. The largest comes first, and of equals the one nearest to the
    /// median displacement.
    /// </summary>
    public List<int[]> Groups()
    {
        var groups = new List<int[]>();
        int[] rest = All;
        while (rest.Length > 0 && groups.Count < MostSearches)
        {
            groups.Add(CongruentPart(rest));
            rest = [.. rest.Except(groups[^1])];
        }

        double median = Vectors.Median(changes.Values);
        double OffsetOf(int[] group) => Math.Abs(group.Average(i => changes.Values[i]) - median);
        IEnumerable<int[]> ranked = groups.Select(Regrown).OrderByDescending(group => group.Length).ThenBy(OffsetOf);
        return [.. ranked.Select(group => Vectors.Take(changes.Marks, group))];
    }

    /// <summary>The congruent part of a group, with those of some other marks that fit in.</summary>
    public int[] Kept(int[] members, int[] newcomers)
    {
        int[] kept = CongruentPart(changes.IndicesOf(members));
        int[] joining = newcomers.Length == 0 ? [] : [.. MarksNear(kept).Intersect(changes.IndicesOf(newcomers))];
        if (joining.Length > 0)
            kept = CongruentPart([.. kept.Union(joining).Order()]);
        return Vectors.Take(changes.Marks, kept);
    }

    private double Quadratic() => Count < 2 ? 0 : FitShift(All).Trend.Likelihood.Quadratic;

    /// <summary>Gives a second chance to the marks that went out only because their neighbours moved.</summary>
    private int[] Regrown(int[] group)
    {
        if (group.Length == Count)
            return group;
        int[] grown = CongruentPart([.. MarksNear(group).Union(group).Order()]);
        return grown.Length > group.Length ? grown : group;
    }

    /// <summary>The marks that do not differ significantly from the mean of a group.</summary>
    private int[] MarksNear(int[] group)
    {
        MarkEstimate[] relative = changes.RelativeTo(group);
        double critical = test.Critical(Count);
        return Vectors.Where(Count, i => Math.Abs(relative[i].Value) <= critical * relative[i].Sigma);
    }

    /// <summary>Takes out the worst mark until both each mark and all together pass.</summary>
    private int[] CongruentPart(int[] marks)
    {
        int n = marks.Length;
        if (n < 2)
            return marks;

        ISolution fit = FitShift(marks);
        double[][] w = fit.ApplyWeight(Vectors.Build(n, i => Vectors.Unit(n, i)), control);
        double[] wd = fit.Weights();
        double quadratic = fit.Trend.Likelihood.Quadratic;
        double critical = test.Critical(Count);
        double ShareOf(int i) => wd[i] * wd[i] / w[i][i];

        List<int> kept = [.. Enumerable.Range(0, n)];
        while (kept.Count > 1)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            int worst = kept.MaxBy(ShareOf);
            if (ShareOf(worst) <= critical * critical && test.Tail(quadratic, kept.Count - 1) >= test.Alpha)
                break;

            // Giving the mark a displacement of its own is one step of Gaussian elimination on W.
            kept.Remove(worst);
            quadratic -= ShareOf(worst);
            Vectors.AddScaled(wd, -wd[worst] / w[worst][worst], w[worst]);
            foreach (int i in kept)
                Vectors.AddScaled(w[i], -w[i][worst] / w[worst][worst], w[worst]);
        }
        return [.. kept.Select(i => marks[i])];
    }

    /// <summary>Fits one common shift to the displacements of some marks.</summary>
    private ISolution FitShift(int[] marks)
    {
        // A constant added to the whole covariance changes nothing beside an unknown shift, and makes it regular.
        int n = marks.Length;
        double[][] covariance = changes.Covariance;
        double constant = marks.Average(i => covariance[i][i]);
        NoiseCovariance noise = NoiseCovariance.Full(n, (i, j) => covariance[marks[i]][marks[j]] + constant);

        var nowhere = new Sites(new double[n], new double[n], new double[n]);
        double[] shift = Vectors.Build(n, _ => 1.0);
        var problem = new CollocationProblem(nowhere, Vectors.Take(changes.Values, marks), [shift], noise);
        return new DenseSolver(problem).Solve(CovarianceModel.NoiseOnly(noiseFactor: 1), control.Silent);
    }
}
