using Plumbline.Deformation;
using Plumbline.Deformation.RandomSurfaces;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelUnits;

namespace Plumbline.Jobs.Deformation;

/// <summary>
/// The random surface that <c>--method total</c> and <c>--simulate</c> work on, with what was read for it.
/// </summary>
/// <param name="Surface">The surface.</param>
/// <param name="Targets">The points of <c>--at</c>.</param>
/// <param name="Log">What was assumed, and the warnings.</param>
internal sealed record SurfaceSetup(RandomSurface Surface, TargetPoints? Targets, InputLog Log)
{
    /// <summary>So many ids keep a warning to a line or two.</summary>
    private const int MostMarksListed = 5;

    public static SurfaceSetup Read(DeformRun run)
    {
        LineChanges changes = ChangesOf(run);
        var log = new InputLog();
        TargetPoints? targets = ReadTargets(run, changes.Marks, log);
        RandomSurface surface = RandomSurface.Of(changes, run.Files.Positions, ReadOptions(run, targets));

        log.Notices.AddRange(surface.Notices.Select(Reworded));
        log.Assume("random_model", "Random displacements", Describe(surface, run.Space));
        return new(surface, targets, log);
    }

    private static LineChanges ChangesOf(DeformRun run)
    {
        try
        {
            return run.Analysis.LineChanges(run.Input.TargetEpoch);
        }
        catch (PlumblineException e) when (e.Notice.Code == "undetermined")
        {
            const string Remedy = "The methods congruence and collocation need no common lines.";
            throw new PlumblineException(e.Notice with { Remedy = Remedy }, e);
        }
    }

    /// <summary>Points are read into the coordinates of the marks, so all of those must have a position.</summary>
    private static TargetPoints? ReadTargets(DeformRun run, IReadOnlyList<string> marks, InputLog log)
    {
        MarkPositions positions = run.Files.Positions;
        string[] unplaced = [.. marks.Where(id => !positions.Contains(id))];
        if (unplaced.Length == 0)
            return TargetPoints.Read(run.Request, log, run.Space, positions.Locate(marks), main: null);
        if (!run.Request.Has(CommonOptions.At))
            return null;

        string message =
            $"--at needs the positions of all marks, and --points gives none for {Wording.List(unplaced)}.";
        throw new PlumblineException(new Notice("missing-column", message) { Ids = unplaced });
    }

    private static RandomSurfaceOptions ReadOptions(DeformRun run, TargetPoints? targets)
    {
        Request request = run.Request;
        var usual = new RandomSurfaceOptions();
        return new()
        {
            Covariance = request.Choice<CovarianceFamily>(CollocationSettings.Covariance) ?? usual.Covariance,
            Length = request.Size(CollocationSettings.Length, Unit.Metre) / run.Space.MetresPerUnit,
            SignalSigma = request.Size(CollocationSettings.SignalSigma, Unit.Metre, mayBeZero: true),
            VibrationSigma = request.Size(DeformSettings.VibrationSigma, Unit.Metre, mayBeZero: true)
                ?? usual.VibrationSigma,
            Unlevelled = targets?.At,
        };
    }

    private static Notice Reworded(Notice notice)
    {
        if (notice.Code != "random-part-uncorrelated")
            return notice;

        string marks = Wording.List(notice.Ids, MostMarksListed);
        string message =
            $"The random displacements are taken as uncorrelated, as --points gives no position for {marks}.";
        return notice with { Message = message };
    }

    private static string Describe(RandomSurface surface, CoordinateSpace space)
    {
        string correlation = surface.Length * space.MetresPerUnit is { } length
            ? $"{OptionSpec.Spell(surface.Covariance)} with a length of {Entry.Amount(length, "m")}"
            : "uncorrelated";
        string vibration = Millimetres(surface.VibrationSigma);
        return $"sigma {Millimetres(surface.SignalSigma)} in each epoch, {correlation}; vibration {vibration}";
    }
}
