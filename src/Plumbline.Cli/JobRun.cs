using Plumbline.Formats;
using Plumbline.Jobs;

namespace Plumbline.Cli;

/// <summary>Runs one job, writes its files, and prints its summary.</summary>
internal static class JobRun
{
    public static readonly OptionSpec Output = new(
        "--output",
        "FILE",
        "Write a file; repeatable. The extension picks the format: .csv .xlsx .json .html .geojson .dxf .vel .tif .gtx .isg .gri .asc .xyz"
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

    public static OptionSpec[] Options => [Output, Table, Json];

    public static void Run(Job job, Request request, Terminal terminal, CancellationToken cancellation)
    {
        string[] names = request.Texts(Output);
        using var files = new OutputFiles([
            .. request
                .Inputs.Select(input => input.Name)
                .Concat(job.Options.Where(option => option.IsInput).SelectMany(request.Texts))
                .Select(InputFile.PathOf),
        ]);
        foreach (string name in names)
            ResultWriter.Check(name, job, request);
        foreach (string name in names.Concat(job.Options.Where(option => option.IsOutput).SelectMany(request.Texts)))
            files.Check(name);

        OutputTable? shown = null;
        using Result result = ProgressDisplay.Show(terminal, progress =>
        {
            var control = new RunControl(progress, cancellation);
            Result found = job.Run(request, control);
            var writer = new ResultWriter(found, request.Text(Table), files, control);
            shown = writer.Table;
            Job.Guarded(() => writer.Write(names));
            return found;
        });
        cancellation.ThrowIfCancellationRequested();
        files.Commit();

        Job.Guarded(() =>
        {
            if (request.Has(Json))
            {
                JsonResult.Write(terminal.Bytes, result, new(null, cancellation));
                return;
            }
            bool asked = request.Has(Table) || shown!.Name != "points";
            TextSummary.Write(terminal.Output, result, names.Length == 0 && asked ? shown : null);
            if (files.Names.Any())
                terminal.Output.WriteLine($"{terminal.Output.NewLine}Wrote {Wording.List(files.Names, 30)}.");
        });
        terminal.Output.Flush();
        foreach (string warning in result.Warnings)
            terminal.Error.WriteLine($"warning: {Wording.Plain(warning)}");
    }
}
