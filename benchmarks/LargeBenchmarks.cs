namespace Plumbline.Benchmarks;

/// <summary>The neighbours solver beside gstat, and beside itself on a tenth of the work.</summary>
internal static class LargeBenchmarks
{
    /// <summary>Predictions with sigmas from 30 neighbours, for a given covariance.</summary>
    public static void Neighbours(Bench bench)
    {
        WaveField.Write(bench, "data.csv", count: 200_000, seed: 1);
        WaveField.Write(bench, "at.csv", count: 250_000, seed: 2);
        const string Options = $"--trend constant {DenseBenchmarks.GivenCovariance} --neighbours 30 --no-validation";
        Contender ours = bench.Plumbline("Plumbline", $"surface data.csv --at at.csv -o ours.csv {Options}");
        Contender theirs = bench.Command(
            "gstat",
            "Rscript",
            [Bench.Peer("gstat.R"), "data.csv", "at.csv", "theirs.csv"]
        );
        Bench.Race(ours, theirs, rounds: 2);
        WaveField.PrintAccuracy(bench);
    }

    /// <summary>A grid with as many nodes as there are points, and no options.</summary>
    public static void Million(Bench bench)
    {
        WaveField.Write(bench, "tenth.csv", count: 100_000, seed: 1);
        WaveField.Write(bench, "million.csv", count: 1_000_000, seed: 1);
        Contender tenth = bench.Plumbline("100,000 points and nodes", "surface tenth.csv --grid 317 -o out.tif");
        Contender whole = bench.Plumbline("1,000,000 of each", "surface million.csv --grid 100 -o out.tif");
        Bench.Race(tenth, whole, rounds: 1);
    }

    /// <summary>The volume between two surveys with its sigma, beside a grid of one of them with a node for each point.</summary>
    public static void Volume(Bench bench)
    {
        WaveField.Write(bench, "now.csv", count: 1_000_000, seed: 1);
        WaveField.Write(bench, "then.csv", count: 1_000_000, seed: 2);
        Contender grid = bench.Plumbline("a grid of one survey", "surface now.csv --grid 100 -o out.tif");
        Contender volume = bench.Plumbline("the volume between two", "volume now.csv --base then.csv -o out.csv");
        Bench.Race(grid, volume, rounds: 1);
    }
}
