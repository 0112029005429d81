using System.Runtime.ExceptionServices;

namespace Plumbline;

/// <summary>The cancellation token and progress sink that travel through a long call.</summary>
internal readonly record struct RunControl(IProgress<ProgressReport>? Progress, CancellationToken Cancellation)
{
    /// <summary>For an inner step whose progress would hide that of its caller.</summary>
    public RunControl Silent => new(null, Cancellation);

    /// <summary>For an inner step whose whole progress is one stretch of its caller's stage.</summary>
    public RunControl Part(string stage, double from, double to)
    {
        Report(stage, from);
        return new(Progress is null ? null : new Stretch(Progress, stage, from, to), Cancellation);
    }

    public void Report(string stage, double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new(stage, fraction));
    }

    /// <summary>
    /// Runs tasks 0 to count − 1 on all cores, starting them in order. Each thread gets its own task body from
    /// <paramref name="newWorker"/>, so that it can keep scratch memory.
    /// </summary>
    public void ForEach(int count, Func<Action<int>> newWorker, string? stage = null, bool parallel = true)
    {
        RunControl self = this;
        int next = -1,
            done = 0;
        Exception? fault = null;
        void Work(int thread)
        {
            try
            {
                Action<int>? worker = null;
                for (int task; Volatile.Read(ref fault) is null && (task = Interlocked.Increment(ref next)) < count; )
                {
                    self.Cancellation.ThrowIfCancellationRequested();
                    (worker ??= newWorker())(task);
                    if (stage is not null)
                        self.Report(stage, (double)Interlocked.Increment(ref done) / count);
                }
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref fault, e, null);
            }
        }

        int threads = parallel ? Math.Min(count, Environment.ProcessorCount) : 1;
        if (threads > 1)
            Parallel.For(0, threads, Work);
        else
            Work(0);
        if (fault is not null)
            ExceptionDispatchInfo.Throw(fault);
    }

    private sealed class Stretch(IProgress<ProgressReport> whole, string stage, double from, double to)
        : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => whole.Report(new(stage, from + (to - from) * value.Fraction));
    }
}
