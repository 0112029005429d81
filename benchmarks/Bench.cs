using System.Diagnostics;
using System.Globalization;

namespace Plumbline.Benchmarks;

/// <summary>Times calls and whole processes, in a temporary folder. It needs Linux with GNU time.</summary>
internal sealed class Bench : IDisposable
{
    private const double KilobytesPerMegabyte = 1024;

    private readonly string folder = Directory.CreateTempSubdirectory("plumbline-").FullName;

    /// <summary>Times a call, after clearing away the rubbish of earlier ones.</summary>
    public static Timing Time(Action work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return new(Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Runs the two in turn, so that both meet the same machine, and prints the best of each.</summary>
    public static void Race(Contender first, Contender second, int rounds = 3)
    {
        var firstRuns = new List<Timing>();
        var secondRuns = new List<Timing>();
        for (int round = 0; round < rounds; round++)
        {
            firstRuns.Add(first.Run());
            secondRuns.Add(second.Run());
        }

        Timing firstBest = firstRuns.MinBy(run => run.Seconds)!;
        Timing secondBest = secondRuns.MinBy(run => run.Seconds)!;
        Console.WriteLine($"  {first.Name}: {firstBest}");
        Console.WriteLine($"  {second.Name}: {secondBest}");
        Console.WriteLine($"  ratio: {secondBest.Seconds / firstBest.Seconds:0.00}");
    }

    /// <summary>The path of a script that drives another program.</summary>
    public static string Peer(string script) => Path.Combine(AppContext.BaseDirectory, "peers", script);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The path of a file in the temporary folder.</summary>
    public string In(string name) => Path.Combine(folder, name);

    /// <summary>Writes a table into the temporary folder, and returns its path.</summary>
    public string Write(string name, string header, IEnumerable<string> rows)
    {
        File.WriteAllLines(In(name), rows.Prepend(header));
        return In(name);
    }

    /// <summary>The command of this build, or the installed one that PLUMBLINE names, with these arguments.</summary>
    public Contender Plumbline(string name, string arguments)
    {
        string ofThisBuild = Path.Combine(AppContext.BaseDirectory, "Plumbline.Cli");
        string program = Environment.GetEnvironmentVariable("PLUMBLINE") ?? ofThisBuild;
        return Command(name, program, arguments.Split(' '));
    }

    /// <summary>One of the peer scripts, run by Debian's Python, which has the peers' packages.</summary>
    public Contender Python(string name, string script, string arguments) =>
        Command(name, "/usr/bin/python3", [Peer(script), .. arguments.Split(' ')]);

    /// <summary>Any program, run in the temporary folder.</summary>
    public Contender Command(string name, string program, string[] arguments) =>
        new(name, () => Measure(program, arguments));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    /// <summary>Runs a process to its end, and returns what it printed.</summary>
    private static string Run(ProcessStartInfo start, string program)
    {
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} failed: {errors.Result}");
        return output;
    }

    private Timing Measure(string program, string[] arguments)
    {
        // GNU time writes the peak memory to this file, in kilobytes.
        string memoryFile = In("memory");
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", memoryFile, program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Where these are set, they keep OpenBLAS from its fastest kernels.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");

        string output = "";
        Timing timing = Time(() => output = Run(start, program));
        double megabytes = Number(File.ReadAllText(memoryFile)) / KilobytesPerMegabyte;
        return timing with { Megabytes = megabytes, Output = output };
    }
}
