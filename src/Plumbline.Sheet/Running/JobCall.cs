using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Jobs.Trajectories;

namespace Plumbline.Sheet.Running;

/// <summary>One call of a job, on copies of its sources as they were when Run was pressed.</summary>
internal sealed class JobCall
{
    /// <summary>The name under which a fitted model can be downloaded.</summary>
    public const string ModelFileName = "model.json";

    private const string MatrixFileName = "matrix.txt";

    private readonly Job job;
    private readonly IReadOnlyList<string> inputs;
    private readonly Dictionary<string, string[]> arguments;
    private readonly Dictionary<string, InputFile> sources;

    private JobCall(
        Job job,
        IReadOnlyList<string> inputs,
        Dictionary<string, string[]> arguments,
        Dictionary<string, InputFile> sources
    )
    {
        this.job = job;
        this.inputs = inputs;
        this.arguments = arguments;
        this.sources = sources;
    }

    /// <summary>The copies, by the names that the job's notices give as their file.</summary>
    public IReadOnlyDictionary<string, InputFile> Sources => sources;

    /// <summary>The columns of the first input, once the job has opened it, even if it then failed.</summary>
    public ColumnMap? MainColumns { get; private set; }

    /// <summary>The worksheet's job as it is set up.</summary>
    public static JobCall Of(Session session)
    {
        JobSetup setup = session.Setup;
        if (setup.Inputs.Count == 0)
            throw new UsageException("Pick the sheet or file to work on.");

        // A name that is no sheet or file may be a code, as of a coordinate system. It fails only if it is opened.
        Dictionary<string, InputFile> sources = setup
            .Sources.Distinct()
            .Where(source => session.Sources.Contains(InputFile.PartOf(source).Sheet))
            .ToDictionary(source => source, session.Resolve);
        return new(setup.Job, [.. setup.Inputs], WithAttachments(setup.Job, setup.Arguments()), sources);
    }

    /// <summary>A job on one table alone.</summary>
    public static JobCall Of(Job job, InputFile table, Dictionary<string, string[]> arguments) =>
        new(job, [table.Name], arguments, new() { [table.Name] = table });

    /// <summary>Runs the job through the same code as the command line.</summary>
    public Result Run(IProgress<ProgressReport>? progress, CancellationToken cancellationToken)
    {
        var request = new Request(inputs, arguments, Open) { MainColumnsOpened = columns => MainColumns = columns };
        return job.Run(request, new(progress, cancellationToken));
    }

    /// <summary>Asks for the files that a job makes only on request, so that they are there to be downloaded.</summary>
    private static Dictionary<string, string[]> WithAttachments(Job job, Dictionary<string, string[]> arguments)
    {
        if (job.Options.Contains(CommonOptions.Save))
            arguments[CommonOptions.Save.Name] = [ModelFileName];
        if (arguments.ContainsKey(TrajectoryOptionSpecs.Offset.Name))
            arguments[TrajectoryOptionSpecs.MatrixFile.Name] = [MatrixFileName];
        return arguments;
    }

    private InputFile Open(string source) => sources.GetValueOrDefault(source) ?? throw Session.NoSuchSource(source);
}
