using System.Diagnostics;
using Plumbline.Formats.Tables;

namespace Plumbline.Tests.Support;

/// <summary>
/// The data and programs that the project does not bring. Without them a test is skipped, or fails where they are
/// required.
/// </summary>
internal static class Outside
{
    public static string Root { get; } = FindRoot();

    public static string Example(string path) => Path.Combine(Root, "examples", path);

    public static string Fixture(string path) => Path.Combine(Root, "tests", "fixtures", path);

    /// <summary>An invented input on which an automatic decision can go wrong.</summary>
    public static string Decision(string name) => Fixture($"decisions/{name}");

    public static string[] SourceFiles(string folder) =>
        Directory.GetFiles(Path.Combine(Root, "src", folder), "*.cs", SearchOption.AllDirectories);

    public static string Data(string path) =>
        Existing(Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", path)));

    public static string Existing(string path) => Path.Exists(path) ? path : Missing(path);

    /// <summary>The numbers on each line of a plain text file, read without the product's reader.</summary>
    public static double[][] Numbers(string path) => NumbersIn(File.ReadAllText(path));

    public static double[][] NumbersIn(string text) =>
        [
            .. text.Split('\n')
                .Where(line => !line.StartsWith('#'))
                .Select(line =>
                    line.Split([' ', '\t', ',', '\r'], StringSplitOptions.RemoveEmptyEntries)
                        .Select(word => NumberText.Plain(word))
                        .OfType<double>()
                        .ToArray()
                )
                .Where(row => row.Length > 0),
        ];

    public static string Find(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { program, program + ".exe" }.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? Missing(program);

    public static string Run(string program, string[] arguments, string input = "", string folder = "")
    {
        (int code, string output, string error) = Start(
            new(Path.IsPathRooted(program) ? Existing(program) : Find(program), arguments)
            {
                WorkingDirectory = folder,
            },
            input
        );
        Assert.True(code == 0, $"{program} failed: {error}{output}");
        return output;
    }

    /// <summary>Runs a script with the system's Python, if that has the module.</summary>
    public static string Python(string module, string script, params string[] arguments)
    {
        string python = Existing("/usr/bin/python3");
        if (Start(new(python, ["-c", $"import importlib.util as u; exit(not u.find_spec('{module}'))"]), "").Code != 0)
            Missing($"python3-{module}");
        return Run(python, ["-c", script, .. arguments]);
    }

    public static (int Code, string Output, string Error) Start(ProcessStartInfo start, string input)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["PROJ_NETWORK"] = "OFF";
        using Process process = Process.Start(start);
        (Task<string> output, Task<string> error) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return (process.ExitCode, output.Result, error.Result);
    }

    private static string Missing(string what)
    {
        Assert.False(
            Environment.GetEnvironmentVariable("PLUMBLINE_REQUIRE_ALL") == "1",
            $"{what} is required, and was not found."
        );
        Assert.Skip($"{what} was not found.");
        return null;
    }

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Plumbline.slnx")))
            folder = Path.GetDirectoryName(folder);
        return folder;
    }
}
