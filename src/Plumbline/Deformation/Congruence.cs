using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>How displacements are tested.</summary>
/// <param name="Alpha">The chance of any false alarm in one comparison of two epochs.</param>
/// <param name="VarianceFactor">On the a priori variances.</param>
/// <param name="Freedom">Of that factor, if it is an estimate.</param>
internal sealed record TestLevel(double Alpha, double VarianceFactor = 1, int? Freedom = null)
{
    /// <summary>The critical value for each of so many marks, in a priori sigmas.</summary>
    public double Critical(int marks) =>
        Math.Sqrt(VarianceFactor)
        * (Freedom is { } f ? Quantiles.TwoSidedStudent(Alpha / marks, f) : Quantiles.TwoSidedNormal(Alpha / marks));

    /// <summary>The chance of so large a quadratic form.</summary>
    public double Tail(double quadratic, int rank) =>
        rank == 0 ? 1
        : Freedom is { } f ? Quantiles.FisherTail(quadratic / rank / VarianceFactor, rank, f)
        : Quantiles.ChiSquaredTail(quadratic / VarianceFactor, rank);
}

/// <summary>
/// Which marks kept their heights among themselves. With W the weight matrix of the displacements d, freed of any common
/// shift, the test of all is dᵀW d, and the share of one mark is (W d)ᵢ²/Wᵢᵢ. The mark with the largest share is taken
/// out until the rest are congruent. That can end in the wrong group where many sank together, so the marks taken out
/// are searched again, and the largest group wins.
/// </summary>
/// <param name="displacements">In any datum.</param>
/// <param name="covariance">Theirs, by rows.</param>
/// <param name="level">The tests.</param>
/// <param name="control">For cancellation.</param>
internal sealed class Congruence(double[] displacements, double[][] covariance, TestLevel level, RunControl control)
{
    private int Count => displacements.Length;

    /// <summary>The chance of displacements so unlike, if these marks did not move.</summary>
    public double Tail(int[] marks) =>
        marks.Length < 2 ? 1 : level.Tail(Solve(marks).Trend.Likelihood.Quadratic, marks.Length - 1);

    /// <summary>The groups of marks that are congruent in themselves, the largest first, as far as they could rival it.</summary>
    public List<int[]> Groups()
    {
        var groups = new List<int[]>();
        int[] rest = Vectors.Build(Count, i => i);
        while (
            rest.Length > 0
            && groups.Count < 8
            && rest.Length >= 0.8 * groups.Select(group => group.Length).DefaultIfEmpty().Max()
        )
        {
            groups.Add(Reduce(rest));
            rest = [.. rest.Except(groups[^1])];
        }

        // Marks that went out only because their neighbours moved get a second chance.
        int[] Regrown(int[] group) =>
            group.Length == Count ? group
            : Reduce(Near(group)) is var grown && grown.Length > group.Length ? grown
            : group;
        return
        [
            .. groups
                .Select(Regrown)
                .OrderByDescending(group => group.Length)
                .ThenBy(group => Math.Abs(group.Average(i => displacements[i]) - Vectors.Median(displacements))),
        ];
    }

    private int[] Near(int[] group)
    {
        double[] q = Vectors.Build(Count, i => group.Average(j => covariance[i][j]));
        (double mean, double ofMean, double critical) = (
            group.Average(i => displacements[i]),
            group.Average(i => q[i]),
            level.Critical(Count)
        );
        return
        [
            .. Vectors
                .Where(Count, i =>
                    Math.Pow((displacements[i] - mean) / critical, 2) <= covariance[i][i] - 2 * q[i] + ofMean
                )
                .Union(group)
                .Order(),
        ];
    }

    private int[] Reduce(int[] marks)
    {
        int n = marks.Length;
        if (n < 2)
            return marks;
        ISolution solution = Solve(marks);
        (double[][] w, double[] k, double quadratic) = (
            solution.ApplyWeight(Vectors.Build(n, i => Vectors.Unit(n, i)), control),
            solution.Weights(),
            solution.Trend.Likelihood.Quadratic
        );
        List<int> kept = [.. Enumerable.Range(0, n)];
        for (double critical = level.Critical(Count); kept.Count > 1; )
        {
            control.Cancellation.ThrowIfCancellationRequested();
            int worst = kept.MaxBy(i => k[i] * k[i] / w[i][i]);
            double share = k[worst] * k[worst] / w[worst][worst];
            if (share <= critical * critical && level.Tail(quadratic, kept.Count - 1) >= level.Alpha)
                break;
            kept.Remove(worst);
            quadratic -= share;
            Vectors.AddScaled(k, -k[worst] / w[worst][worst], w[worst]);
            foreach (int i in kept)
                Vectors.AddScaled(w[i], -w[i][worst] / w[worst][worst], w[worst]);
        }
        return Vectors.Take(marks, [.. kept]);
    }

    // A constant added to the whole covariance changes nothing beside an unknown shift, and makes it regular.
    private ISolution Solve(int[] marks)
    {
        int n = marks.Length;
        double constant = marks.Average(i => covariance[i][i]);
        var noise = NoiseCovariance.Full(n, (i, j) => covariance[marks[i]][marks[j]] + constant);
        var problem = new CollocationProblem(
            new(new double[n], new double[n], new double[n]),
            Vectors.Take(displacements, marks),
            [Vectors.Build(n, _ => 1.0)],
            noise
        );
        return new DenseSolver(problem).Solve(new(null, 0, 1), control.Silent);
    }
}
