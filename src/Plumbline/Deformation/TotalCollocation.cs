using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>
/// Wiśniewski and Kamiński's (2020) total least-squares collocation, in closed form instead of their iteration (51-58).
/// With z = R⁻¹η and t = zᵀz, their criterion (30) is Σ wᵢ²/(cᵢ + σE² t) + t/2, where w is the residual of δy under
/// those variances. The data fix t alone. The direction of z is that of E⁽⁰⁾ᵀλ, and so comes from their random start.
/// </summary>
internal sealed class TotalCollocation
{
    /// <param name="changes">δy of the lines that both epochs have, with their sigmas √c.</param>
    /// <param name="datum">The marks whose deterministic displacements sum to zero.</param>
    /// <param name="signal">Of the marks, and then of any unlevelled points.</param>
    /// <param name="signalSigma">σs.</param>
    /// <param name="vibrationSigma">σE.</param>
    /// <param name="seed">Of E⁽⁰⁾.</param>
    public TotalCollocation(
        Network changes,
        int[] datum,
        RandomSignal signal,
        double signalSigma,
        double vibrationSigma,
        int seed
    )
    {
        Vibration = vibrationSigma * vibrationSigma;
        Datum free = Datum.Free with { Marks = datum, Approximate = datum.ToDictionary(mark => mark, _ => 0.0) };
        Adjustment At(double t) =>
            new(
                changes with
                {
                    Lines =
                    [
                        .. changes.Lines.Select(line =>
                            line with
                            {
                                Sigma = Math.Sqrt(line.Sigma * line.Sigma + Vibration * t),
                            }
                        ),
                    ],
                },
                free
            );
        static double[] MultipliersOf(Adjustment a) =>
            [.. a.Residuals.Zip(a.Network.Lines, (w, line) => w / (line.Sigma * line.Sigma))];

        // The criterion is convex in t and least where σE √2 |λ| = 1. That is linear in t for equal weights, and nearly so for others.
        double Excess(double t) => 1 / (vibrationSigma * Math.Sqrt(2 * MultipliersOf(At(t)).Sum(x => x * x))) - 1;
        Norm2 =
            Excess(0) < 0
                ? MathNet.Numerics.RootFinding.Brent.FindRoot(Excess, 0, 2 * At(0).SumOfSquares, 1e-11, 300)
                : 0;
        LeastSquares = At(Norm2);
        Multipliers = MultipliersOf(LeastSquares);

        var random = new Random(seed);
        var direction = new double[signal.Count];
        foreach (double lambda in Multipliers)
            Vectors.AddScaled(direction, lambda, RandomSignal.Draw(random, signal.Count));
        Z = Vectors.Scaled(direction, Norm2 > 0 ? Math.Sqrt(Norm2 / Vectors.Dot(direction, direction)) : 0);
        Random = signal.Times(Z, signalSigma);
        double mean = datum.Average(mark => Random[mark]);
        Deterministic = Vectors.Build(changes.MarkCount, i => LeastSquares.Heights[i] - (Random[i] - mean));
        Spread = signalSigma * Math.Sqrt(Norm2 / signal.Count);
    }

    /// <summary>t.</summary>
    public double Norm2 { get; }

    public double Criterion => LeastSquares.SumOfSquares + Norm2 / 2;

    /// <summary>The adjustment of δy with the variances c + σE² t. Its heights are u + η, up to a constant.</summary>
    public Adjustment LeastSquares { get; }

    /// <summary>λ.</summary>
    public double[] Multipliers { get; }

    public double[] Z { get; }

    /// <summary>η at the marks and the unlevelled points.</summary>
    public double[] Random { get; }

    /// <summary>u at the marks.</summary>
    public double[] Deterministic { get; }

    /// <summary>The standard deviation of any point's η over all seeds.</summary>
    public double Spread { get; }

    private double Vibration { get; }

    /// <summary>The differences of the sections that two epochs share, on the marks that those join, with the marks' common numbers.</summary>
    public static (Network Changes, int[] Marks) Changes(Epoch before, Epoch after)
    {
        static IEnumerable<LevelLine> Sections(Epoch epoch) =>
            epoch
                .Adjustment.Network.Runs()
                .Select(Network.Mean)
                .Select(line => line with { From = epoch.Marks[line.From], To = epoch.Marks[line.To] });
        Dictionary<(int, int), LevelLine> later = Sections(after)
            .SelectMany(line => new[] { line, line with { From = line.To, To = line.From, Dh = -line.Dh } })
            .ToDictionary(line => (line.From, line.To));
        LevelLine[] shared = [.. Sections(before).Where(line => later.ContainsKey((line.From, line.To)))];
        int[] marks = [.. shared.SelectMany(line => new[] { line.From, line.To }).Distinct().Order()];
        return (
            new(
                marks.Length,
                [
                    .. shared.Select(line => new LevelLine(
                        Array.BinarySearch(marks, line.From),
                        Array.BinarySearch(marks, line.To),
                        later[(line.From, line.To)].Dh - line.Dh,
                        double.Hypot(line.Sigma, later[(line.From, line.To)].Sigma)
                    )),
                ]
            ),
            marks
        );
    }

    /// <summary>An element of the noise matrix E = σE² λ zᵀ.</summary>
    public double Noise(int line, int point) => Vibration * Multipliers[line] * Z[point];
}
