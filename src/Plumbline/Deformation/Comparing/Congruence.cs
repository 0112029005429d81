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
/// <param name="displacements">The displacements, in any datum. Marks are known by their index in this.</param>
/// <param name="covariance">Their covariance, by rows.</param>
/// <param name="test">The level of the tests.</param>
/// <param name="control">For cancellation.</param>
internal sealed class Congruence(
    double[] displacements,
    double[][] covariance,
    DisplacementTest test,
    RunControl control
)
{
    /// <summary>
    /// A group of this share of the largest one's size has about as good a claim to be the stable one.
    /// </summary>
    public const double RivalShare = 0.8;

    /// <summary>Each search costs a dense inverse, and where all marks moved apart there is a group for each.</summary>
    private const int MostSearches = 8;

    private int Count => displacements.Length;

    /// <summary>The chance of displacements so unlike each other, if these marks did not move.</summary>
    public double Tail(int[] marks) =>
        marks.Length < 2 ? 1 : test.Tail(FitShift(marks).Trend.Likelihood.Quadratic, marks.Length - 1);

    /// <summary>
    /// The groups of marks that are congruent in themselves, as far as they could rival the largest. That comes first,
    /// and of equals the one nearest to the median displacement.
    /// </summary>
    public List<int[]> Groups()
    {
        var groups = new List<int[]>();
        int[] rest = Vectors.Build(Count, mark => mark);
        int largest = 0;
        while (rest.Length > 0 && rest.Length >= RivalShare * largest && groups.Count < MostSearches)
        {
            int[] group = CongruentPart(rest);
            groups.Add(group);
            largest = Math.Max(largest, group.Length);
            rest = [.. rest.Except(group)];
        }

        double median = Vectors.Median(displacements);
        double OffsetOf(int[] group) => Math.Abs(MeanOf(group) - median);
        return [.. groups.Select(Regrown).OrderByDescending(group => group.Length).ThenBy(OffsetOf)];
    }

    private double MeanOf(int[] group) => group.Average(mark => displacements[mark]);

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
        double CovarianceWithMean(int i) => group.Average(j => covariance[i][j]);

        double[] withMean = Vectors.Build(Count, CovarianceWithMean);
        double ofMean = group.Average(i => withMean[i]);
        double mean = MeanOf(group);
        double critical = test.Critical(Count);
        bool IsNear(int i) =>
            Math.Pow((displacements[i] - mean) / critical, 2) <= covariance[i][i] - 2 * withMean[i] + ofMean;

        return Vectors.Where(Count, IsNear);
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
        double constant = marks.Average(i => covariance[i][i]);
        NoiseCovariance noise = NoiseCovariance.Full(n, (i, j) => covariance[marks[i]][marks[j]] + constant);

        var nowhere = new Sites(new double[n], new double[n], new double[n]);
        double[] shift = Vectors.Build(n, _ => 1.0);
        var problem = new CollocationProblem(nowhere, Vectors.Take(displacements, marks), [shift], noise);
        return new DenseSolver(problem).Solve(CovarianceModel.NoiseOnly(noiseFactor: 1), control.Silent);
    }
}
