using MathNet.Numerics.RootFinding;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// The total least-squares collocation of Wiśniewski and Kamiński (2020), in closed form in place of their iteration
/// (51 to 58), which often oscillates.
/// </summary>
/// <remarks>
/// With z = R⁻¹η and t = zᵀz, their criterion (30) is Σ wᵢ²/(cᵢ + σE² t) + t/2, where c holds the variances of δy and w
/// its residuals under the variances c + σE² t. Then λ = w/(c + σE² t), E = σE² λ zᵀ and η = R z. The data fix t alone.
/// The direction of z is that of E⁽⁰⁾ᵀλ, and so comes from the random start of their iteration.
/// </remarks>
internal sealed class TotalSolution
{
    /// <summary>
    /// t is a pure number near the count of the lines, so this is close to the precision of a double.
    /// </summary>
    private const double RootAccuracy = 1e-11;

    /// <summary>Brent's method needs a few steps here, and this leaves room for plain bisection.</summary>
    private const int MostIterations = 300;

    private double VibrationVariance { get; init; }

    /// <summary>t.</summary>
    public required double SquaredNorm { get; init; }

    /// <summary>The adjustment of δy with the variances c + σE² t. Its heights are u + η, up to a constant.</summary>
    public required Adjustment LeastSquares { get; init; }

    /// <summary>λ, for each line.</summary>
    public required double[] Multipliers { get; init; }

    /// <summary>z, for the marks and the unlevelled points.</summary>
    public required double[] Z { get; init; }

    /// <summary>η, for the marks and the unlevelled points.</summary>
    public required double[] RandomPart { get; init; }

    /// <summary>u, for the marks.</summary>
    public required double[] DeterministicPart { get; init; }

    public double Criterion => LeastSquares.SumOfSquares + SquaredNorm / 2;

    /// <param name="changes">δy, with the sigmas √c.</param>
    /// <param name="datum">The marks whose deterministic displacements sum to zero.</param>
    /// <param name="signal">R, for the marks and then any unlevelled points.</param>
    /// <param name="signalSigma">σs.</param>
    /// <param name="vibrationSigma">σE.</param>
    /// <param name="seed">The seed of E⁽⁰⁾.</param>
    public static TotalSolution Solve(
        MarkGraph changes,
        int[] datum,
        RandomSignal signal,
        double signalSigma,
        double vibrationSigma,
        int seed
    )
    {
        double vibrationVariance = vibrationSigma * vibrationSigma;
        Adjustment AdjustAt(double t) => Adjust(changes, datum, vibrationVariance * t);

        double t = BestSquaredNorm(AdjustAt, vibrationSigma);
        Adjustment leastSquares = AdjustAt(t);
        double[] lambda = MultipliersOf(leastSquares);
        double[] z = DrawZ(lambda, t, signal.Count, new Random(seed));
        double[] eta = signal.Times(z, signalSigma);
        double meanOfDatum = datum.Average(mark => eta[mark]);
        return new()
        {
            VibrationVariance = vibrationVariance,
            SquaredNorm = t,
            LeastSquares = leastSquares,
            Multipliers = lambda,
            Z = z,
            RandomPart = eta,
            DeterministicPart = Vectors.Build(changes.MarkCount, i => leastSquares.Heights[i] - (eta[i] - meanOfDatum)),
        };
    }

    /// <summary>An element of the noise matrix E.</summary>
    public double Noise(int line, int point) => VibrationVariance * Multipliers[line] * Z[point];

    private static Adjustment Adjust(MarkGraph changes, int[] datum, double addedVariance)
    {
        GraphLine Widened(GraphLine line) => line with { Sigma = Math.Sqrt(line.Variance + addedVariance) };

        GraphDatum zeroMean = GraphDatum.Free with
        {
            Marks = datum,
            Approximate = datum.ToDictionary(mark => mark, _ => 0.0),
        };
        return Adjustment.Solve(changes with { Lines = Array.ConvertAll(changes.Lines, Widened) }, zeroMean);
    }

    private static double[] MultipliersOf(Adjustment adjustment) =>
        [.. adjustment.Residuals.Zip(adjustment.Graph.Lines, (w, line) => w / line.Variance)];

    /// <summary>
    /// The criterion is convex in t, and least where σE √2 |λ| = 1. The reciprocal of that is linear in t for equal
    /// weights, and nearly so for others.
    /// </summary>
    private static double BestSquaredNorm(Func<double, Adjustment> adjustAt, double vibrationSigma)
    {
        double Excess(double t)
        {
            double squares = MultipliersOf(adjustAt(t)).Sum(lambda => lambda * lambda);
            return 1 / (vibrationSigma * Math.Sqrt(2 * squares)) - 1;
        }

        if (!(Excess(0) < 0))
            return 0;

        // Beyond this, t/2 alone is more than the whole criterion at t = 0.
        double bound = 2 * adjustAt(0).SumOfSquares;
        return Brent.FindRoot(Excess, 0, bound, RootAccuracy, MostIterations);
    }

    /// <summary>E⁽⁰⁾ᵀλ for a random E⁽⁰⁾, scaled to the squared length t.</summary>
    private static double[] DrawZ(double[] lambda, double t, int count, Random random)
    {
        var direction = new double[count];
        foreach (double multiplier in lambda)
            Vectors.AddScaled(direction, multiplier, RandomSignal.Draw(random, count));
        return Vectors.Scaled(direction, t > 0 ? Math.Sqrt(t / Vectors.Dot(direction, direction)) : 0);
    }
}
