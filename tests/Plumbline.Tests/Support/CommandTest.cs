using System.Text.Json.Nodes;
using Plumbline.Cli;

namespace Plumbline.Tests.Support;

/// <summary>Runs the command line in this process, with a folder of its own for files.</summary>
public abstract class CommandTest : IDisposable
{
    protected static readonly string Benchmarks = Outside.Example("khartoum/benchmarks.csv"),
        GnssPoints = Outside.Example("khartoum/gnss-points.csv");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("plumbline-").FullName;

    protected static string Tool => Path.Combine(AppContext.BaseDirectory, "Plumbline.Cli.dll");

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static (int Code, string Output, string Error) Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        using var bytes = new MemoryStream();
        int code = CommandLine.Run(arguments, new(output, bytes, error, false), TestContext.Current.CancellationToken);
        return (code, output + Encoding.UTF8.GetString(bytes.ToArray()), error.ToString());
    }

    /// <summary>Runs the built tool in a process of its own, where nothing that another test set up can help it.</summary>
    protected string RunAlone(params string[] arguments) =>
        Outside.Run(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Tool, .. arguments],
            folder: Folder
        );

    protected static Answer Json(params string[] arguments)
    {
        (int code, string output, string error) = Run([.. arguments, "--json"]);
        Assert.True(code == 0, error);
        return new(JsonNode.Parse(output));
    }

    /// <summary>Asserts the exit code, and returns the message.</summary>
    protected static string Fails(int code, params string[] arguments)
    {
        (int actual, _, string error) = Run(arguments);
        Assert.True(
            actual == code && !error.Contains("fault in Plumbline", StringComparison.Ordinal),
            $"exit {actual}: {error}"
        );
        return error;
    }

    /// <summary>Damages a sample in seeded ways. Every run must end in a result or a clear error.</summary>
    protected void SurvivesMutation(string sample, Func<string, string[]> command, int runs = 150)
    {
        byte[] original = File.ReadAllBytes(sample);
        string[] pieces =
        [
            "",
            "\n",
            "-",
            "1e308",
            "NaN",
            "\"",
            ",",
            " ",
            "0",
            "99999999999",
            "\0",
            "<",
            "{",
            "-1",
            ".",
            "1e-320",
        ];
        var random = new Random(7);
        for (int run = 0; run < runs; run++)
        {
            List<byte> bytes = [.. original];
            for (int edit = random.Next(3); edit >= 0 && bytes.Count > 0; edit--)
            {
                int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 600)),
                    kind = random.Next(10);
                if (kind < 3)
                    bytes[at] = (byte)random.Next(256);
                else if (kind < 5)
                    bytes[at] = (byte)('0' + random.Next(10));
                else
                    bytes.RemoveRange(at, kind == 5 ? bytes.Count - at : Math.Min(bytes.Count - at, random.Next(8)));
                if (kind > 5)
                    bytes.InsertRange(at, Encoding.ASCII.GetBytes(pieces[random.Next(pieces.Length)]));
            }

            string path = In("mutant" + Path.GetExtension(sample));
            File.WriteAllBytes(path, [.. bytes]);
            (int code, _, string error) = Run(command(path));
            Assert.True(
                code == 0
                    || (
                        error.Contains("error: ", StringComparison.Ordinal)
                        && !error.Contains("fault in Plumbline", StringComparison.Ordinal)
                    ),
                $"mutant {run}: {error}"
            );
        }
    }

    protected string In(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text, Encoding encoding = null)
    {
        File.WriteAllText(In(name), text, encoding ?? new UTF8Encoding(false));
        return In(name);
    }

    protected string Write(string name, string header, IEnumerable<FormattableString> rows) =>
        Write(name, string.Join('\n', rows.Select(Invariant).Prepend(header)) + "\n");
}

/// <summary>The JSON of a result.</summary>
public sealed record Answer(JsonNode Root)
{
    public JsonNode Summary => Root["summary"];

    public string Warnings => string.Join('\n', Root["warnings"].AsArray().Select(warning => (string)warning));

    public string[] Codes => Array.ConvertAll([.. Root["notices"].AsArray()], notice => (string)notice["code"]);

    public double this[string key] => (double)Summary[key];

    public double[] this[string table, string column] =>
        [.. Cells<double?>(table, column).Select(value => value ?? double.NaN)];

    public string Text(string key) => (string)Summary[key];

    public string[] Texts(string table, string column) => Cells<string>(table, column);

    /// <summary>The ids, or other cells, of the rows in which a flag is set.</summary>
    public string[] Flagged(string table, string flag, string column = "id") =>
        [
            .. Texts(table, column)
                .Zip(Cells<bool?>(table, flag))
                .Where(row => row.Second == true)
                .Select(row => row.First),
        ];

    private T[] Cells<T>(string table, string column) =>
        [
            .. Root["tables"]
                [table]
                .AsArray()
                .Select(row =>
                    row.AsObject().ContainsKey(column)
                        ? row[column] is { } cell
                            ? cell.GetValue<T>()
                            : default
                        : throw new KeyNotFoundException(column)
                ),
        ];
}
