using Plumbline.Benchmarks;

// Runs the benchmarks that are named, or all of them. The figures are in docs/performance.md.
Dictionary<string, Action<Bench>> all = new()
{
    ["cholesky"] = DenseBenchmarks.Factorise,
    ["fixed"] = DenseBenchmarks.Fixed,
    ["automatic"] = DenseBenchmarks.Automatic,
    ["neighbours"] = LargeBenchmarks.Neighbours,
    ["million"] = LargeBenchmarks.Million,
    ["volume"] = LargeBenchmarks.Volume,
    ["level"] = ScalingBenchmarks.Level,
    ["design"] = ScalingBenchmarks.Design,
    ["velocity"] = VelocityBenchmarks.WesternUs,
    ["trajectory"] = TrackBenchmarks.Scanner,
    ["csv"] = TableBenchmarks.Read,
};
if (args.Except(all.Keys).Any())
{
    Console.Error.WriteLine($"The benchmarks are: {string.Join(' ', all.Keys)}");
    return 2;
}

string[] chosen = args.Length > 0 ? args : [.. all.Keys];
foreach (string name in chosen)
{
    Console.WriteLine(name);
    using var bench = new Bench();
    all[name](bench);
}

return 0;
