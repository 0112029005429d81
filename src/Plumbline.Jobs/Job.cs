using System.Globalization;
using static System.FormattableString;

namespace Plumbline.Jobs;

/// <summary>One command: options and files in, a <see cref="Result"/> out. It touches neither the disk nor the console.</summary>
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
    protected virtual string[] Keys => [];

    /// <summary>Runs something with numbers formatted the same on every machine, and with a lack of memory told plainly.</summary>
    public static void Guarded(Action work)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            work();
        }
        catch (OutOfMemoryException e)
        {
            throw new PlumblineException(
                Invariant(
                    $"This does not fit in the {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9:0.0#} GB of memory that can be used here. Thin the data, or split the area."
                ),
                e
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    public Result Run(Request request, RunControl control)
    {
        var result = new Result(name, title);
        Guarded(() => Run(request, result, control));
        result.Summary.AddRange([
            .. Keys.Except(result.Summary.Select(entry => entry.Key)).Select(key => Entry.Hidden(key, null)),
        ]);
        return result;
    }

    protected abstract void Run(Request request, Result result, RunControl control);
}
