using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Plumbline.Benchmarks;

internal sealed record Timing(double Seconds, double Megabytes = 0, string Output = "")
{
    public double Summary(string key) => (double)JsonNode.Parse(Output)!["summary"]![key]!;

    public override string ToString() => $"{Seconds:0.000} s" + (Megabytes > 0 ? $", {Megabytes:0} MB" : "");
}

/// <summary>Times calls and whole processes, in a temporary folder. It needs Linux with GNU time.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("plumbline-").FullName;

    public static Timing Time(Action work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return new(Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Runs the two in turn, so that both meet the same machine, and prints the best of each.</summary>
    public static (Timing First, Timing Second) Race(
        string firstName,
        Func<Timing> first,
        string secondName,
        Func<Timing> second,
        int rounds = 3
    )
    {
        (Timing A, Timing B)[] runs = Vectors.Build(rounds, _ => (first(), second()));
        (Timing a, Timing b) = (runs.MinBy(run => run.A.Seconds).A, runs.MinBy(run => run.B.Seconds).B);
        Console.WriteLine($"  {firstName}: {a}\n  {secondName}: {b}\n  ratio: {b.Seconds / a.Seconds:0.00}");
        return (a, b);
    }

    public static string Peer(string script) => Path.Combine(AppContext.BaseDirectory, "peers", script);

    public string In(string name) => Path.Combine(folder, name);

    public string Write(string name, string header, IEnumerable<string> rows)
    {
        File.WriteAllLines(In(name), rows.Prepend(header));
        return In(name);
    }

    /// <summary>Points on a 100 km square, on a sum of waves of many lengths, with a noise of 0.1.</summary>
    public string Field(string name, int count, int seed)
    {
        var random = new Random(0);
        double[][] waves = Vectors.Build(60, k =>
            new[]
            {
                Math.Pow(1.07, k) / 15_000,
                Math.Tau * random.NextDouble(),
                Math.Tau * random.NextDouble(),
                0.4 * Math.Pow(0.93, k),
            }
        );
        random = new(seed);
        return Write(
            name,
            "easting,northing,value",
            Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    (double x, double y) = (1e5 * random.NextDouble(), 1e5 * random.NextDouble());
                    return $"{x:F3},{y:F3},{waves.Sum(w => w[3] * Math.Sin(w[0] * (x * Math.Cos(w[1]) + y * Math.Sin(w[1])) + w[2])) + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.1):F5}";
                })
        );
    }

    /// <summary>The command of this build, or the installed one that PLUMBLINE names.</summary>
    public Timing Plumbline(string arguments) =>
        Process(
            Environment.GetEnvironmentVariable("PLUMBLINE") ?? Path.Combine(AppContext.BaseDirectory, "Plumbline.Cli"),
            arguments.Split(' ')
        );

    public Timing Python(string script, string arguments) =>
        Process("/usr/bin/python3", [Peer(script), .. arguments.Split(' ')]);

    public Timing Process(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", In("memory"), program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Where these are set, they keep OpenBLAS from its fastest kernels.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        string output = "";
        Timing timing = Time(() =>
        {
            using Process process = System.Diagnostics.Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
                throw new InvalidOperationException($"{program} failed: {error.Result}");
        });
        return new(timing.Seconds, NumberText.Plain(File.ReadAllText(In("memory")))!.Value / 1024, output);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
