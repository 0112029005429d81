using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method variance</c>.</summary>
internal sealed class VarianceMethod() : DesignMethod("variance")
{
    private static readonly OptionSpec Add = new("--add", "N", "Add this many marks.");
    private static readonly OptionSpec TargetSigma = new(
        "--target-sigma",
        "SIGMA",
        "Add marks until the mean sigma over the region is down to this."
    );
    private static readonly OptionSpec Candidates = OptionSpec.File(
        "--candidates",
        "The sites that new marks may have. By default, anywhere in the region."
    );

    /// <summary>With all of these given, nothing is estimated, and the marks need no values.</summary>
    private static readonly OptionSpec[] WholeCovariance =
    [
        CollocationSettings.Covariance,
        CollocationSettings.SignalSigma,
        CollocationSettings.Length,
        CollocationSettings.NoiseSigma,
    ];

    public override IReadOnlyList<OptionSpec> Options =>
        [Add, TargetSigma, Candidates, BoundaryInput.Option, .. ModelOptions];

    public override FieldKind KindOfInput(Request request) =>
        WholeCovariance.All(request.Has) ? FieldKind.OptionalValues : FieldKind.Values;

    public override DesignPresenter Plan(Request request, DesignInput input, InputLog log, RunControl control)
    {
        if (!request.Has(Add) && !request.Has(TargetSigma))
            throw new UsageException("Say how many marks to add, with --add N or --target-sigma SIGMA.");

        int? count = request.Count(Add, least: 1, NetworkDesigner.MostAddedMarks);
        FieldSizes.RefuseSigma(request, TargetSigma, input.Marks.Values, input.Marks.Unit);
        double? target = request.Size(TargetSigma, input.Marks.Unit);
        BoundaryInput? boundary = BoundaryInput.Read(request, input, log);
        TargetPoints? candidates = ReadCandidates(request, input, log);
        CollocationModel ground = Collocate(request, input, control);
        try
        {
            VarianceDesign design = NetworkDesigner.AddMarks(
                ground,
                boundary?.Boundary,
                target,
                count,
                candidates?.At,
                control.Progress,
                control.Cancellation
            );
            return new VariancePresenter(design, ground, input, boundary, candidates);
        }
        catch (PlumblineException e) when (e.Notice.Code == BoundaryInput.NoMarkInsideCode && boundary is not null)
        {
            throw boundary.NoMarkInside(e);
        }
        catch (PlumblineException e) when (e.Notice.Code == "bad-model")
        {
            string remedy = $"Give {Wording.List(WholeCovariance.Select(option => option.Name))}.";
            throw new PlumblineException(e.Notice with { Remedy = remedy }, e);
        }
    }

    private static TargetPoints? ReadCandidates(Request request, DesignInput input, InputLog log)
    {
        if (request.File(Candidates) is not { } file)
            return null;

        // The library refuses too many as well, but only after the fit, and without the file's name.
        TargetPoints sites = input.ReadPlaces(request, file, log);
        const int Limit = NetworkDesigner.MostCandidates;
        if (sites.At.Count <= Limit)
            return sites;

        Notice refusal = file.Notice("too-large", $"it has {sites.At.Count:N0} sites, and the limit is {Limit:N0}.");
        throw new PlumblineException(refusal with { Remedy = "Thin them." });
    }
}
