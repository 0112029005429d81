using Plumbline.Collocation;
using Plumbline.Deformation.Comparing;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// The total least-squares collocation of Wiśniewski and Kamiński (2020): displacements split into a deterministic and
/// a random part, under vibration. It is immutable.
/// </summary>
/// <remarks>
/// The data do not determine that split. They fix the whole displacements up to a constant, and the size of the random
/// part, but its pattern comes from the seed. For values to sign, use <see cref="DeformationAnalysis.Settlement"/>.
/// </remarks>
public sealed class TotalCollocation
{
    private readonly TotalSolution solution;

    private TotalCollocation(TotalSolution solution) => this.solution = solution;

    /// <summary>The displacements of the marks, in the order of <see cref="LineChanges.Marks"/>.</summary>
    public IReadOnlyList<TotalDisplacement> Displacements { get; private init; } = [];

    /// <summary>
    /// Those of the unlevelled points, in their order. The deterministic part is interpolated in the marks' triangles,
    /// or outside those along the nearest line. The method gives them no sigma.
    /// </summary>
    public IReadOnlyList<SplitDisplacement> Unlevelled { get; private init; } = [];

    /// <summary>
    /// t = |R⁻¹η|², the size of the random part. It is zero where the measuring errors explain the misclosures.
    /// </summary>
    public double SquaredNorm => solution.SquaredNorm;

    /// <summary>The value of the paper's criterion (30), which is the same for every seed.</summary>
    public double Criterion => solution.Criterion;

    /// <summary>The standard deviation of any point's random part over all seeds, in metres.</summary>
    public double SpreadOverSeeds { get; private init; }

    /// <summary>What the user should know before trusting the split, after the notices of its surface.</summary>
    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    /// <summary>An element of the noise matrix E, in metres.</summary>
    /// <param name="line">The index into <see cref="LineChanges.Lines"/>.</param>
    /// <param name="point">The index of a mark, or of an unlevelled point after all marks.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such line or point.</exception>
    public double Noise(int line, int point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(line);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(line, solution.Multipliers.Length);
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, solution.Z.Length);
        return solution.Noise(line, point);
    }

    internal static TotalCollocation Of(RandomSurface surface, int seed)
    {
        LineChanges changes = surface.Changes;
        TotalSolution solution = TotalSolution.Solve(
            changes.Graph,
            changes.Datum,
            surface.Signal,
            surface.SignalSigma,
            surface.VibrationSigma,
            seed
        );
        return new(solution)
        {
            Displacements = [.. AtMarks(changes, solution)],
            Unlevelled = [.. AtUnlevelledPoints(surface, solution)],
            SpreadOverSeeds = surface.SignalSigma * Math.Sqrt(solution.SquaredNorm / surface.Signal.Count),
            Notices = [.. surface.Notices, .. NoticesOf(changes, solution, seed)],
        };
    }

    private static IEnumerable<TotalDisplacement> AtMarks(LineChanges changes, TotalSolution solution)
    {
        int count = changes.Marks.Count;
        double[] sigmas = solution.LeastSquares.HeightSigmas();
        double[] statedSigmas = changes.StatedSigmas();
        double criticalWithVibration = Quantiles.TwoSidedNormal(changes.Test.Alpha / count);
        double criticalAsStated = changes.Test.Critical(count);
        for (int i = 0; i < count; i++)
        {
            // The vibration and a scaled sigma explain the same misclosures, so the larger of their limits holds.
            double limit = Math.Max(criticalWithVibration * sigmas[i], criticalAsStated * statedSigmas[i]);
            double leastSquares = solution.LeastSquares.Heights[i];
            yield return new(changes.Marks[i], solution.DeterministicPart[i], solution.RandomPart[i])
            {
                LeastSquares = leastSquares,
                Sigma = sigmas[i],
                HasMoved = Math.Abs(leastSquares) > limit + MarkTests.Negligible,
            };
        }
    }

    private static IEnumerable<SplitDisplacement> AtUnlevelledPoints(RandomSurface surface, TotalSolution solution)
    {
        MarkGraph graph = surface.Changes.Graph;
        if (surface.Sites is not { } sites || sites.Count == graph.MarkCount)
            yield break;

        double[] u = solution.DeterministicPart;
        var triangles = Triangulation.Of(sites.X[..graph.MarkCount], sites.Y[..graph.MarkCount]);
        for (int point = graph.MarkCount; point < sites.Count; point++)
        {
            double deterministic = triangles.Interpolate(u, sites.X[point], sites.Y[point]);
            if (double.IsNaN(deterministic))
                deterministic = AlongNearestLine(graph, sites, u, point);
            yield return new(deterministic, solution.RandomPart[point]);
        }
    }

    /// <summary>The paper's equation 63, u = uₖ + (uₗ − uₖ) s, at the foot of the point on the nearest line.</summary>
    private static double AlongNearestLine(MarkGraph graph, Sites sites, double[] u, int point)
    {
        GraphLine nearest = graph.Lines.MinBy(line => FootOn(line, sites, point).Distance);
        return u[nearest.From] + FootOn(nearest, sites, point).Share * (u[nearest.To] - u[nearest.From]);
    }

    /// <summary>
    /// The place on a line that is nearest to a point: how far along the line, and how far from the point.
    /// </summary>
    private static (double Share, double Distance) FootOn(GraphLine line, Sites sites, int point)
    {
        double dx = sites.X[line.To] - sites.X[line.From];
        double dy = sites.Y[line.To] - sites.Y[line.From];
        double x = sites.X[point] - sites.X[line.From];
        double y = sites.Y[point] - sites.Y[line.From];
        double squaredLength = dx * dx + dy * dy;
        double share = squaredLength > 0 ? Math.Clamp((x * dx + y * dy) / squaredLength, 0, 1) : 0;
        return (share, double.Hypot(x - share * dx, y - share * dy));
    }

    private static IEnumerable<Notice> NoticesOf(LineChanges changes, TotalSolution solution, int seed)
    {
        if (solution.SquaredNorm > 0)
        {
            string message = FormattableString.Invariant(
                $"The split into deterministic and random displacements comes from seed {seed}, not from the data."
            );
            yield return new("split-from-seed", message) { Remedy = "Do not sign it as a finding." };
        }
        if (changes.MarksLeftOut.Count > 0)
        {
            string message =
                $"On no line that both epochs have, and so left out: {Wording.List(changes.MarksLeftOut)}.";
            yield return new("marks-off-shared-lines", message) { Ids = changes.MarksLeftOut };
        }
    }
}
