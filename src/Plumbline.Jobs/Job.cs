using System.Globalization;
using Plumbline.Formats;
using Plumbline.Jobs.Deformation;
using Plumbline.Jobs.Design;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Regression;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Jobs.Trajectories;
using Plumbline.Jobs.Velocities;
using Plumbline.Jobs.Volumes;

namespace Plumbline.Jobs;

/// <summary>
/// One command. It takes its options, reads its inputs, calls the library and presents the answer as a
/// <see cref="Result"/>. It touches neither the disk nor the console, so the worksheet can run it too.
/// </summary>
/// <param name="name">The command's name.</param>
/// <param name="title">What it does, in the user's words.</param>
/// <param name="input">The name of its main input.</param>
/// <param name="inputHelp">What that input holds.</param>
/// <param name="example">A command line that shows it at work.</param>
internal abstract class Job(string name, string title, string input, string inputHelp, string example)
{
    public static IReadOnlyList<Job> All { get; } =
    [
        new HeightsJob(),
        new SurfaceJob(),
        new VolumeJob(),
        new LevelJob(),
        new DeformJob(),
        new DesignJob(),
        new VelocityJob(),
        new TrajectoryJob(),
        new RegressJob(),
        new PredictJob(),
    ];

    public string Name => name;

    public string Title => title;

    public string Input => input;

    public string InputHelp => inputHelp;

    public string Example => example;

    public virtual bool TakesManyInputs => false;

    public abstract IReadOnlyList<OptionSpec> Options { get; }

    /// <summary>The summary keys that scripts find whatever the options, as null where they do not apply.</summary>
    public virtual IReadOnlyList<string> Keys => [];

    /// <summary>
    /// Runs something with numbers formatted the same on every machine, and with a lack of memory told plainly.
    /// </summary>
    public static T Guarded<T>(Func<T> work)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (OutOfMemoryException e)
        {
            throw new PlumblineException(OutOfMemory(), e);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <inheritdoc cref="Guarded{T}"/>
    public static void Guarded(Action work) =>
        Guarded(() =>
        {
            work();
            return true;
        });

    public Result Run(Request request, RunControl control) => Guarded(() => ExecuteAsAsked(request, control));

    protected abstract Result Execute(Request request, RunControl control);

    /// <summary>Only at the end is it known which columns a job has read, and so whether each stated unit was used.</summary>
    private Result ExecuteAsAsked(Request request, RunControl control)
    {
        Result result = Execute(request, control);
        try
        {
            request.RefuseUnusedUnits();
            return result;
        }
        catch (UsageException)
        {
            result.Dispose();
            throw;
        }
    }

    private static Notice OutOfMemory()
    {
        double gigabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9;
        return new("too-large", $"This does not fit in the {gigabytes:0.0#} GB of memory that can be used here.")
        {
            Remedy = "Thin the data, or split the area.",
        };
    }
}
