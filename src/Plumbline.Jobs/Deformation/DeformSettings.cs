using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Deformation;

/// <summary>The options of <c>deform</c>, but for those that can be read only once the coordinates are known.</summary>
/// <param name="Method">The method.</param>
/// <param name="Levelling">What it shares with <c>level</c>.</param>
/// <param name="SimulationRuns">The runs of the Monte Carlo study; null for none.</param>
internal sealed record DeformSettings(DeformMethod Method, LevelSettings Levelling, int? SimulationRuns)
{
    /// <summary>Fewer runs say nothing, and more take hours.</summary>
    private const int FewestRuns = 10;

    /// <inheritdoc cref="FewestRuns"/>
    private const int MostRuns = 10_000_000;

    /// <summary>In metres. From this size a number needs its unit, as no ground that can be levelled shakes so much.</summary>
    private const double AbsurdVibration = 0.02;

    /// <summary>Likewise for the random part of the displacements, which is of the size of the levelling's errors.</summary>
    private const double AbsurdRandomPart = 0.05;

    /// <summary>Likewise for the signal of a settlement, which over a mine can be decimetres.</summary>
    private const double AbsurdSettlement = 1;

    public static readonly OptionSpec Dates = new(
        "--dates",
        "LIST",
        "The date or year of each epoch, such as 2021-05-03,2022-05-17, if their names hold none."
    );
    public static readonly OptionSpec Epoch = new(
        "--epoch",
        "NAME",
        "The epoch that collocation, total and --simulate compare with the first (default the last)."
    );
    public static readonly OptionSpec VibrationSigma = new(
        "--vibration-sigma",
        "SIGMA",
        "The sigma of the surface noise from vibration (default 0.1mm)."
    );
    public static readonly OptionSpec Reference = new(
        "--reference",
        "ID,ID",
        "The marks that are founded to be stable. Those of them that kept their heights become the datum."
    );
    private static readonly OptionSpec MethodOption = OptionSpec.Choice<DeformMethod>(
        "--method",
        "congruence (the default) tests the marks; collocation also maps the settlement between them; total is total "
            + "least-squares collocation."
    );
    private static readonly OptionSpec Datum = new(
        LevelSettings.Datum.Name,
        "stable|all|ID,ID",
        "The marks whose mean displacement is zero (default stable; all with --method total)."
    );
    private static readonly OptionSpec Simulate = new(
        "--simulate",
        "N",
        "Run the Monte Carlo study on this network N times for each setting."
    );

    /// <summary>The marks among which the stable ones are sought; none for all.</summary>
    public string[] ReferenceIds { get; private init; } = [];

    public static OptionSpec[] Options =>
        [
            MethodOption,
            Datum,
            Reference,
            .. LevelSettings.InputOptions,
            Dates,
            Epoch,
            .. LevelSettings.TestOptions,
            .. FieldTargets.Options,
            .. ModelOptions,
            VibrationSigma,
            Simulate,
            .. CommonOptions.Tables,
        ];

    private static OptionSpec[] ModelOptions =>
        [
            CollocationSettings.Trend,
            CollocationSettings.Covariance,
            CollocationSettings.SignalSigma,
            CollocationSettings.Length,
        ];

    public static DeformSettings From(Request request)
    {
        DeformMethod method = request.Choice<DeformMethod>(MethodOption) ?? DeformMethod.Congruence;
        RefuseIgnoredOptions(request, method);
        RefuseSlips(request, method);
        LevelSettings levelling = LevelSettings.From(request) with { WeighsKnownHeights = false };
        return new(method, levelling, request.Count(Simulate, FewestRuns, MostRuns))
        {
            ReferenceIds = ReadReference(request),
        };
    }

    private static void RefuseSlips(Request request, DeformMethod method)
    {
        double absurdSignal = method == DeformMethod.Collocation ? AbsurdSettlement : AbsurdRandomPart;
        request.RefuseBareFrom(CollocationSettings.SignalSigma, absurdSignal);
        request.RefuseBareFrom(VibrationSigma, AbsurdVibration);
    }

    private static string[] ReadReference(Request request)
    {
        if (request.Text(Reference) is not { } text)
            return [];
        string[] ids = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return ids.Length > 0 ? ids : throw request.Bad(Reference, "the ids of marks, such as BM1,BM2,BM3");
    }

    private static void RefuseIgnoredOptions(Request request, DeformMethod method)
    {
        bool simulates = request.Has(Simulate);
        OptionSpec[] ofSettlement = [CommonOptions.Grid, CommonOptions.Contours, CollocationSettings.Trend];
        OptionSpec[] ofAnyModel = [CommonOptions.At, Epoch, .. ModelOptions];
        if (method != DeformMethod.Collocation)
            request.Refuse("without --method collocation", ofSettlement);
        if (method == DeformMethod.Congruence && !simulates)
            request.Refuse("with --method congruence; collocation and total use it", ofAnyModel);
        if (method != DeformMethod.Total && !simulates)
            request.Refuse("without --method total or --simulate", VibrationSigma);
        if (request.Has(LevelSettings.Fix))
            request.Refuse("with --fix, which names the datum too", Datum, Reference);
        if (request.Text(Datum) is not (null or "stable"))
            request.Refuse("with this --datum, which leaves nothing to choose", Reference);
    }
}
