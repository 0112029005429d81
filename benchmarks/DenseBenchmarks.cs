using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Benchmarks;

/// <summary>The exact solver beside OpenBLAS and scikit-learn.</summary>
internal static class DenseBenchmarks
{
    /// <summary>The options that fix the covariance at the one that the peer scripts are given.</summary>
    public const string GivenCovariance = "--covariance matern32 --signal-sigma 1 --length 10000 --noise-sigma 0.1";

    private const int CholeskySize = 8000;

    /// <summary>One factorisation, the call alone on both sides.</summary>
    public static void Factorise(Bench bench)
    {
        // The script times its own call, and prints the seconds.
        Contender script = bench.Python("OpenBLAS dpotrf", "dpotrf.py", $"{CholeskySize}");
        Contender theirs = script with { Run = () => new(Bench.Number(script.Run().Output)) };
        Bench.Race(new("Plumbline", OneCholesky), theirs, rounds: 5);
    }

    /// <summary>Times the factorisation of the covariance of random points, without filling it.</summary>
    public static Timing OneCholesky()
    {
        var random = new Random(1);
        double[] x = Vectors.Build(CholeskySize, _ => random.NextDouble());
        double[] y = Vectors.Build(CholeskySize, _ => random.NextDouble());
        var sites = new Sites(x, y, new double[CholeskySize]);
        var signal = new StationarySignal(CovarianceFamily.Exponential, length: 0.2, Anisotropy.None);
        var matrix = new Cholesky(CholeskySize);
        matrix.Fill((first, columns, panel) => signal.FillPanel(sites, first, sites, columns, 1, panel), default);

        bool isDefinite = false;
        Timing timing = Bench.Time(() => isDefinite = matrix.Factorise(minimumPivot: 0, default));
        return isDefinite ? timing : throw new InvalidOperationException("The matrix is not definite.");
    }

    /// <summary>Predictions with sigmas, for a given covariance.</summary>
    public static void Fixed(Bench bench)
    {
        const string Options = $"--trend none {GivenCovariance} --no-validation";
        AgainstScikitLearn(bench, points: 5000, targets: 10_000, Options, peerMode: "fixed");
    }

    /// <summary>The same with the covariance estimated.</summary>
    public static void Automatic(Bench bench) =>
        AgainstScikitLearn(bench, points: 2000, targets: 1000, "--anisotropy auto", peerMode: "fit");

    private static void AgainstScikitLearn(Bench bench, int points, int targets, string options, string peerMode)
    {
        WaveField.Write(bench, "data.csv", points, seed: 1);
        WaveField.Write(bench, "at.csv", targets, seed: 2);
        Contender ours = bench.Plumbline("Plumbline", $"surface data.csv --at at.csv -o ours.csv {options}");
        Contender theirs = bench.Python(
            "scikit-learn",
            "gaussian_process.py",
            $"{peerMode} data.csv at.csv theirs.csv"
        );
        Bench.Race(ours, theirs, rounds: 5);
        WaveField.PrintAccuracy(bench);
    }
}
