using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>A GNSS track to positions at other times, and a scanner's pose.</summary>
internal sealed class TrajectoryJob()
    : Job(
        name: "trajectory",
        title: "A GNSS track at other times",
        input: "TRACK",
        inputHelp: "An RTKLIB .pos file, an NMEA log, or a table of times and positions.",
        example: "plumbline trajectory antenna.pos --at scan-times.csv --antenna-offset 0.3,0,0.25 "
            + "-o positions.csv -o report.html"
    )
{
    public override IReadOnlyList<OptionSpec> Options => TrajectoryOptionSpecs.All;

    public override IReadOnlyList<string> Keys => ["check_rms_horizontal"];

    protected override Result Execute(Request request, RunControl control)
    {
        TrajectorySettings settings = TrajectorySettings.From(request);
        var log = new InputLog();
        TrajectoryInput input = TrajectoryInput.Read(request, settings, log);

        (IProgress<ProgressReport>? progress, CancellationToken cancellation) = control;
        Trajectory trajectory = Trajectory.Fit(input.Track, settings.Options, progress, cancellation);
        TrackMotion motion = trajectory.Predict(input.Times, progress, cancellation);
        TrackCheck? check = input.Known is { } known ? trajectory.Check(known, progress, cancellation) : null;
        TrajectoryComparison? comparison = settings.Compares
            ? TrajectoryComparison.Run(input.Track, settings.Options, settings.Seed, progress, cancellation)
            : null;

        var result = new ResultBuilder(this, log, input.Space);
        new TrajectoryPresenter(trajectory, motion, input.CarriedRows).AddTo(result);
        if (trajectory.Scanner is { } scanner)
            new ScannerPresenter(scanner, input.Track.Frame, settings).AddTo(result);
        if (check is not null)
            TrackCheckPresenter.AddCheck(result, input.Track, check);
        if (comparison is not null)
            TrackCheckPresenter.AddComparison(result, comparison);
        result.AddFigures(() => TrackFigures.Of(trajectory));
        return result.Build();
    }
}
