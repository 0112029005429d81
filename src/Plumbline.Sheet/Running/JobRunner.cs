using Plumbline.Formats.Tables;
using Plumbline.Jobs;
using Plumbline.Jobs.Report;
using Plumbline.Jobs.Results;

namespace Plumbline.Sheet.Running;

/// <summary>
/// Runs the worksheet's job in the background, and keeps what it found. A new run takes the place of the last at once:
/// whatever that one still finds is dropped.
/// </summary>
internal sealed class JobRunner(Session session) : IProgress<ProgressReport>
{
    /// <summary>Each report draws the page again, so no more are passed on than the eye can follow.</summary>
    private const int MillisecondsBetweenReports = 200;

    /// <summary>Stands for the run that is under way, and cancels it.</summary>
    private CancellationTokenSource? current;

    private long lastReportTime;

    public Result? Result { get; private set; }

    /// <summary>The result's summary as HTML, in which the user's text is escaped.</summary>
    public string? OverviewHtml { get; private set; }

    /// <summary>
    /// Likewise its figures. They take longer, so this is null for a while after the result has come.
    /// </summary>
    public string? FiguresHtml { get; private set; }

    public JobFault? Fault { get; private set; }

    /// <summary>How far the job has come; null unless it is computing.</summary>
    public ProgressReport? Progress { get; private set; }

    /// <summary>The main input's columns, as the last run read them.</summary>
    public ColumnMap? Columns { get; private set; }

    /// <summary>Whether the cells or the job have changed since the last run started.</summary>
    public bool IsStale { get; private set; }

    public void MarkStale() => IsStale = true;

    public void Cancel() => current?.Cancel();

    /// <summary>Cancels any run, and drops all that the last one found.</summary>
    public void Forget()
    {
        Cancel();
        current = null;
        Result?.Dispose();
        Result = null;
        OverviewHtml = null;
        FiguresHtml = null;
        Fault = null;
        Progress = null;
        Columns = null;
    }

    /// <summary>Runs the job. The task never fails: a failure becomes the <see cref="Fault"/>.</summary>
    public async Task Start()
    {
        using var run = new CancellationTokenSource();
        Begin(run);

        Job job = session.Setup.Job;
        JobCall? call = null;
        try
        {
            call = JobCall.Of(session);
            await Compute(job, call, run);
        }
        catch (Exception e)
        {
            if (run == current)
            {
                Fault = JobFault.Of(e, job, call?.Sources);
                Columns = call?.MainColumns;
            }
        }
        finally
        {
            End(run);
        }
    }

    void IProgress<ProgressReport>.Report(ProgressReport value)
    {
        long now = Environment.TickCount64;
        if (Progress is null || now - lastReportTime < MillisecondsBetweenReports)
            return;

        lastReportTime = now;
        Progress = value;
        session.NotifyChanged();
    }

    private static Task<string> Draw(Func<string> html) => Task.Run(() => Job.Guarded(html));

    private void Begin(CancellationTokenSource run)
    {
        Forget();
        current = run;
        Progress = new("Reading", 0);
        IsStale = false;
        session.NotifyChanged();
    }

    private async Task Compute(Job job, JobCall call, CancellationTokenSource run)
    {
        Result result = await Task.Run(() => call.Run(this, run.Token));
        string overview = await Draw(() => HtmlReport.Overview(result));
        if (run != current)
            return;

        Result = result;
        OverviewHtml = OptionFields.Reword(overview, job);
        Columns = call.MainColumns;
        Progress = null;
        session.NotifyChanged();

        string figures = await Draw(() => HtmlReport.Figures(result));
        if (run == current)
            FiguresHtml = figures;
    }

    private void End(CancellationTokenSource run)
    {
        if (run == current)
        {
            current = null;
            Progress = null;
        }
        session.NotifyChanged();
    }
}
