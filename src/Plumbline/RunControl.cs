using System.Runtime.ExceptionServices;

namespace Plumbline;

/// <summary>The progress sink and cancellation token that travel through a long call.</summary>
internal readonly record struct RunControl(IProgress<ProgressReport>? Progress, CancellationToken Cancellation)
{
    /// <summary>So many small results make one task, so that handing them out costs little.</summary>
    private const int ResultsInBatch = 32;

    /// <summary>For an inner step whose progress would hide that of its caller.</summary>
    public RunControl Silent => new(null, Cancellation);

    /// <summary>For an inner step whose whole progress is one stretch of its caller's stage.</summary>
    public RunControl Part(string stage, double from, double to)
    {
        Report(stage, from);
        return Progress is null ? this : this with { Progress = new Stretch(Progress, stage, from, to) };
    }

    /// <summary>Tells how far a stage has come, and stops here if the call has been cancelled.</summary>
    public void Report(string stage, double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new(stage, fraction));
    }

    /// <summary>
    /// Runs tasks 0 to count − 1 on all cores, starting them in order. The first fault is thrown as it is.
    /// </summary>
    /// <param name="count">The number of tasks.</param>
    /// <param name="newWorker">Gives each thread a task body of its own, which can keep scratch memory.</param>
    /// <param name="stage">If given, the share of finished tasks is reported under this name.</param>
    /// <param name="parallel">False keeps the work on this thread, where it is too little to share.</param>
    public void ForEach(int count, Func<Action<int>> newWorker, string? stage = null, bool parallel = true)
    {
        var queue = new TaskQueue(this, count, newWorker, stage);
        int threads = parallel ? Math.Min(count, Environment.ProcessorCount) : 1;
        if (threads > 1)
            Parallel.For(0, threads, _ => queue.Work());
        else
            queue.Work();
        queue.ThrowIfFaulted();
    }

    /// <summary>Computes one small result for each index, on all cores.</summary>
    public T[] Map<T>(int count, Func<int, T> compute, string? stage = null)
    {
        var results = new T[count];
        void RunBatch(int batch)
        {
            for (int i = batch * ResultsInBatch; i < Math.Min(count, (batch + 1) * ResultsInBatch); i++)
                results[i] = compute(i);
        }

        ForEach((count + ResultsInBatch - 1) / ResultsInBatch, () => RunBatch, stage);
        return results;
    }

    /// <summary>Hands the tasks out to any number of threads, until they are used up or one fails.</summary>
    private sealed class TaskQueue(RunControl control, int count, Func<Action<int>> newWorker, string? stage)
    {
        private int lastStarted = -1;
        private int finished;
        private Exception? fault;

        public void Work()
        {
            try
            {
                Action<int>? worker = null;
                while (TryTake(out int task))
                {
                    control.Cancellation.ThrowIfCancellationRequested();
                    worker ??= newWorker();
                    worker(task);
                    if (stage is not null)
                        control.Report(stage, (double)Interlocked.Increment(ref finished) / count);
                }
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref fault, e, null);
            }
        }

        public void ThrowIfFaulted()
        {
            if (fault is not null)
                ExceptionDispatchInfo.Throw(fault);
        }

        private bool TryTake(out int task)
        {
            task = Interlocked.Increment(ref lastStarted);
            return task < count && Volatile.Read(ref fault) is null;
        }
    }

    private sealed class Stretch(IProgress<ProgressReport> whole, string stage, double from, double to)
        : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => whole.Report(new(stage, from + (to - from) * value.Fraction));
    }
}
