using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Cli;

/// <summary>Runs one job, writes its files, and prints its summary.</summary>
internal sealed class JobRun(Job job, Request request, Terminal terminal, CancellationToken cancellation)
{
    public static readonly OptionSpec Output = new(
        "--output",
        "FILE",
        "Write a file; repeatable. The extension picks the format: " + string.Join(' ', ResultWriter.Extensions)
    )
    {
        IsRepeatable = true,
    };

    private static readonly OptionSpec Table = new(
        "--table",
        "NAME",
        "The table for CSV, GeoJSON and DXF, if not the main one."
    );

    private static readonly OptionSpec Json = OptionSpec.Switch(
        "--json",
        "Print the whole result as JSON, and nothing else."
    );

    /// <summary>More than a run writes, unless it is given very many names.</summary>
    private const int MostFilesListed = 30;

    public static IReadOnlyList<OptionSpec> Options => [Output, Table, Json];

    private string[] OutputNames => request.Texts(Output);

    /// <summary>No file is changed unless the job, and the writing of every file, succeed.</summary>
    public void Run()
    {
        using var files = new OutputFiles([.. InputPaths()]);
        CheckOutputs(files);

        Outcome outcome = ProgressDisplay.Show(terminal, progress =>
            ComputeAndWrite(files, new(progress, cancellation))
        );
        using Result result = outcome.Result;
        cancellation.ThrowIfCancellationRequested();
        files.Commit();

        Job.Guarded(() => Print(outcome, files));
        terminal.Output.Flush();
        foreach (Notice notice in result.Notices)
            terminal.Error.WriteLine($"warning: {Wording.Plain(notice.ToString())}");
    }

    private IEnumerable<string> InputPaths()
    {
        IEnumerable<string> main = request.Inputs.Select(input => input.Name);
        IEnumerable<string> further = job.Options.Where(option => option.IsInput).SelectMany(request.Texts);
        return main.Concat(further).Select(InputFile.PathOf);
    }

    private void CheckOutputs(OutputFiles files)
    {
        foreach (string name in OutputNames)
            ResultWriter.Check(name, job, request);

        IEnumerable<string> further = job.Options.Where(option => option.IsOutput).SelectMany(request.Texts);
        foreach (string name in OutputNames.Concat(further))
            files.Check(name);
    }

    private Outcome ComputeAndWrite(OutputFiles files, RunControl control)
    {
        Result found = job.Run(request, control);
        var writer = new ResultWriter(request.Text(Table), files, control);
        OutputTable chosen = writer.ChosenTable(found);
        Result written = Job.Guarded(() => writer.WriteAll(found, OutputNames));
        return new(written, chosen);
    }

    private void Print(Outcome outcome, OutputFiles files)
    {
        if (request.Has(Json))
        {
            JsonResult.Write(terminal.Bytes, outcome.Result, new(null, cancellation));
            return;
        }

        // The data points only repeat the input, so they are shown only to a user who names them.
        bool isWanted = request.Has(Table) || outcome.ChosenTable.Name != "points";
        bool showsTable = isWanted && OutputNames.Length == 0;
        TextSummary.Write(terminal.Output, outcome.Result, showsTable ? outcome.ChosenTable : null);
        if (!files.Names.Any())
            return;
        terminal.Output.WriteLine();
        terminal.Output.WriteLine($"Wrote {Wording.List(files.Names, MostFilesListed)}.");
    }

    private sealed record Outcome(Result Result, OutputTable ChosenTable);
}
