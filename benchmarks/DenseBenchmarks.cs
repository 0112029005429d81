using Plumbline.Collocation;

namespace Plumbline.Benchmarks;

/// <summary>The exact solver beside OpenBLAS and scikit-learn.</summary>
internal static class DenseBenchmarks
{
    public static void Factorise(Bench bench) =>
        Bench.Race(
            "Plumbline",
            OneCholesky,
            "OpenBLAS dpotrf",
            () => new(NumberText.Plain(bench.Python("dpotrf.py", "8000").Output)!.Value),
            rounds: 5
        );

    public static Timing OneCholesky()
    {
        const int Size = 8000;
        var random = new Random(1);
        var sites = new Sites(
            Vectors.Build(Size, _ => random.NextDouble()),
            Vectors.Build(Size, _ => random.NextDouble()),
            new double[Size]
        );
        var signal = new StationarySignal(CovarianceFamily.Exponential, 0.2, Anisotropy.None);
        var matrix = new Cholesky(Size);
        matrix.Fill((first, columns, panel) => signal.FillPanel(sites, first, sites, columns, 1, panel), default);
        return Bench.Time(() =>
            _ = matrix.Factorise(0, default) ? 0 : throw new InvalidOperationException("The matrix is not definite.")
        );
    }

    public static void Fixed(Bench bench) =>
        Against(
            bench,
            5000,
            10_000,
            "--trend none --covariance matern32 --signal-sigma 1 --length 10000 --noise-sigma 0.1 --no-validation",
            "fixed"
        );

    public static void Automatic(Bench bench) => Against(bench, 2000, 1000, "--anisotropy auto", "fit");

    private static void Against(Bench bench, int points, int targets, string options, string mode)
    {
        bench.Field("data.csv", points, 1);
        bench.Field("at.csv", targets, 2);
        Bench.Race(
            "Plumbline",
            () => bench.Plumbline($"surface data.csv --at at.csv -o ours.csv {options}"),
            "scikit-learn",
            () => bench.Python("gaussian_process.py", $"{mode} data.csv at.csv theirs.csv"),
            rounds: 5
        );
        Accuracy(bench);
    }

    /// <summary>A time counts only with the right answer, so this prints the error of both at the targets.</summary>
    public static void Accuracy(Bench bench)
    {
        double[] Column(string name, int column) =>
            [
                .. File.ReadLines(bench.In(name))
                    .Skip(1)
                    .Select(line => NumberText.Plain(line.Split(',')[column])!.Value),
            ];
        double Rms(double[] values) => Vectors.Rms(values.Zip(Column("at.csv", 2), (a, b) => a - b));
        Console.WriteLine(
            $"  RMS at the targets: {Rms(Column("ours.csv", 3)):0.00000}, the peer's {Rms(Column("theirs.csv", 0)):0.00000}"
        );
    }
}
