using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Plumbline.Sheet.Model;

/// <summary>Why a job failed, and the cell that is to blame if one is.</summary>
internal sealed record Fault(string Message, string? Sheet = null, int Row = 0, int? Column = null);

/// <summary>Runs the worksheet's job in the background, through the same code as the command line, and keeps what it found.</summary>
internal sealed partial class JobRunner(Session session) : IProgress<ProgressReport>
{
    private Action? cancel;
    private long lastTold;

    public Result? Result { get; private set; }

    /// <summary>The result's summary and figures as HTML, in which the user's text is escaped. The figures come later.</summary>
    public (string? Overview, string? Figures) Html { get; private set; }

    public Fault? Fault { get; private set; }

    public ProgressReport? Progress { get; private set; }

    /// <summary>The main input's columns, as the last run read them.</summary>
    public ColumnMap? Columns { get; private set; }

    /// <summary>Whether the cells or the job have changed since the result was computed.</summary>
    public bool IsStale { get; set; }

    /// <summary>What the result can be downloaded as.</summary>
    public IEnumerable<string> Formats =>
        Result is not { } result
            ? []
            : ResultWriter.Extensions.Where(extension =>
                extension switch
                {
                    ".tiff" => false,
                    ".geojson" or ".dxf" => result.Contours is not null || result.MainTable.Position is not null,
                    ".vel" => result.MainTable["corr"] is NumberColumn,
                    ".gtx" or ".gri" => result is { Grid: not null, Space.KnowsLonLat: true },
                    _ => result.Grid is not null || !GridFormats.Extensions.Contains(extension),
                }
            );

    public static string Explain(Exception e) =>
        e is PlumblineException or UsageException or IOException
            ? e.Message
            : $"This is a fault in Plumbline, not in your data ({e.GetType().Name}: {e.Message}). Please report it.";

    public void Cancel() => cancel?.Invoke();

    public void Forget()
    {
        Cancel();
        Result?.Dispose();
        (Result, Html, Fault, Columns, Progress, cancel) = (null, default, null, null, null, null);
    }

    public async Task Start()
    {
        Forget();
        ColumnMap? columns = null;
        using var cancellation = new CancellationTokenSource();
        Action own = cancellation.Cancel;
        (cancel, Progress, IsStale) = (own, new("Reading", 0), false);
        session.Tell();
        (Job job, Request? request, Dictionary<string, InputFile> inputs) = (session.Setup.Job, null, []);
        try
        {
            // The inputs are copied here, so that typing may go on while the job runs.
            Dictionary<string, string[]> options = session.Setup.Arguments();
            foreach (
                string source in session.Setup.Sources.Where(name =>
                    session.Sources.Contains(InputFile.PartOf(name).Sheet)
                )
            )
                inputs[source] = session.Resolve(source);
            if (job.Options.Contains(CommonOptions.Save))
                options[CommonOptions.Save.Name] = ["model.json"];
            if (options.ContainsKey(TrackSummary.Offset.Name))
                options[TrackSummary.MatrixFile.Name] = ["matrix.txt"];
            if (session.Setup.Inputs.Count == 0)
                throw new UsageException("Pick the sheet or file to work on.");
            request = new([.. session.Setup.Inputs], options, name =>
                inputs.GetValueOrDefault(name)
                ?? throw new PlumblineException(
                    $"There is no sheet or opened file {Wording.Quote(name)}. Pick another."
                )
            )
            {
                MainColumnsOpened = opened => columns = opened,
            };
            Result result = await Task.Run(() => job.Run(request, new(this, cancellation.Token)));
            string overview = JobSetup.InPanelWords(job, await Draw(result, HtmlReport.Overview));
            if (cancel != own)
                return;
            (Result, Html, Columns, Progress) = (result, (overview, null), columns, null);
            session.Tell();
            string figures = await Draw(result, HtmlReport.Figures);
            if (cancel == own)
                Html = (overview, figures);
        }
        catch (Exception e)
        {
            if (cancel == own)
                (Fault, Columns) = (
                    e is OperationCanceledException
                        ? new("Cancelled.")
                        : Locate(JobSetup.InPanelWords(job, Explain(e)), inputs),
                    columns
                );
        }
        finally
        {
            if (cancel == own)
                (cancel, Progress) = (null, null);
            session.Tell();
        }
    }

    /// <summary>The roles that the job gives the columns of a sheet. It reads the first rows, and is stopped where it would start to compute.</summary>
    public ColumnMap? Preview(string source)
    {
        (string name, SheetRange range) = InputFile.PartOf(source);
        if (session.Book.GetSheet(name) is not { } sheet)
            return null;
        InputFile top = SheetCells.Snapshot(
            source,
            sheet,
            range with
            {
                Bottom = Math.Min(range.Bottom, range.Top + 300),
            }
        );
        ColumnMap? columns = null;
        var request = new Request(
            [source],
            session.Setup.Arguments().Where(option => option.Key is "--columns" or "--decimal").ToDictionary(),
            _ => top
        )
        {
            MainColumnsOpened = opened => columns = opened,
        };
        try
        {
            session.Setup.Job.Run(request, new(null, new(canceled: true))).Dispose();
        }
        catch (Exception e) when (e is PlumblineException or UsageException or OperationCanceledException)
        {
            // What is wrong with the data is for a real run to tell.
        }
        return columns;
    }

    public void Report(ProgressReport value)
    {
        if (Progress is null || Environment.TickCount64 - lastTold < 200)
            return;
        (Progress, lastTold) = (value, Environment.TickCount64);
        session.Tell();
    }

    /// <summary>The result in one format, or one of its own files. Several files come as one zip.</summary>
    public (string Name, byte[] Bytes) Export(string name, string? table)
    {
        Result result = Result!;
        var files = new InMemory();
        lock (result)
        {
            string[] added = [];
            if (result.Attachments.FirstOrDefault(attachment => attachment.Name == name) is { Write: { } write })
                files.Write(name, write);
            else
                added =
                [
                    .. Job.Guarded(() => new ResultWriter(table, files, default).Write(result, name))
                        .Notices.Select(notice => notice.ToString()),
                ];
            if (added.Length > 0)
                session.Notice = JobSetup.InPanelWords(session.Setup.Job, string.Join(' ', added));
        }
        if (files is [var only])
            return only;
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string own, byte[] bytes) in files)
            {
                using Stream entry = zip.CreateEntry(own).Open();
                entry.Write(bytes);
            }
        }
        return ($"{name.Replace('.', '-')}.zip", stream.ToArray());
    }

    private static Task<string> Draw(Result result, Func<Result, string> part) =>
        Task.Run(() =>
        {
            string html = "";
            Job.Guarded(() => html = part(result));
            return html;
        });

    private static Fault Locate(string message, Dictionary<string, InputFile> inputs) =>
        Place().Match(message) is { Success: true } m
        && inputs.GetValueOrDefault(m.Groups[1].Value) is { Sheet: { } sheet, Range: var range }
            ? new(
                message,
                sheet,
                int.Parse(m.Groups[2].Value, CultureInfo.InvariantCulture) - 1,
                m.Groups[3].Success ? range.Left + int.Parse(m.Groups[3].Value, CultureInfo.InvariantCulture) - 1 : null
            )
            : new(message);

    [GeneratedRegex("^(.+?), line ([0-9]+)(?:, column ([0-9]+))?")]
    private static partial Regex Place();

    private sealed class InMemory : List<(string Name, byte[] Bytes)>, IOutputs
    {
        public void Write(string name, Action<Stream> write)
        {
            using var stream = new MemoryStream();
            write(stream);
            Add((name, stream.ToArray()));
        }
    }
}
