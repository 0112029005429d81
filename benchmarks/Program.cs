using Plumbline.Benchmarks;

Dictionary<string, Action<Bench>> all = new()
{
    ["cholesky"] = DenseBenchmarks.Factorise,
    ["fixed"] = DenseBenchmarks.Fixed,
    ["automatic"] = DenseBenchmarks.Automatic,
    ["neighbours"] = LargeBenchmarks.Neighbours,
    ["million"] = LargeBenchmarks.Million,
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

foreach (string name in args.Length > 0 ? args : [.. all.Keys])
{
    Console.WriteLine(name);
    using var bench = new Bench();
    all[name](bench);
}

return 0;
