using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method sampling</c>.</summary>
internal sealed class SamplingMethod() : DesignMethod("sampling")
{
    private static readonly OptionSpec KeepBoundary = OptionSpec.Switch(
        "--keep-boundary",
        "Put the marks on the rim back."
    );
    private static readonly OptionSpec Twins = OptionSpec.Switch(
        "--twins",
        "Set a twin beside each mark with an impact factor above 0.5, as those at the rim have."
    );
    private static readonly OptionSpec PerWave = new(
        "--per-wave",
        "N",
        "The marks to one wave of the surface (default 5)."
    );
    private static readonly OptionSpec MaxRedundancy = new(
        "--max-redundancy",
        "R",
        "Drop marks whose partial redundancy is above this (default 0.95)."
    );

    public override IReadOnlyList<OptionSpec> Options =>
        [
            CollocationSettings.NoiseSigma,
            MethodSettings.MaxOrder,
            BoundaryInput.Option,
            KeepBoundary,
            Twins,
            PerWave,
            MaxRedundancy,
        ];

    public override DesignPresenter Plan(Request request, DesignInput input, InputLog log, RunControl control)
    {
        SamplingOptions options = ReadOptions(request);
        StepwiseOptions fitting = MethodSettings.ReadStepwise(request, input.Marks.Unit);
        BoundaryInput? boundary = BoundaryInput.Read(request, input, log);
        Stepwise surface = Stepwise.Fit(input.Marks.Observations, fitting, control.Progress, control.Cancellation);
        try
        {
            SamplingDesign design = NetworkDesigner.ThinAndFill(surface, boundary?.Boundary, options);
            return new SamplingPresenter(design, surface, input, boundary);
        }
        catch (PlumblineException e) when (e.Notice.Code == BoundaryInput.NoMarkInsideCode && boundary is not null)
        {
            throw boundary.NoMarkInside(e);
        }
    }

    private static SamplingOptions ReadOptions(Request request)
    {
        double? perWave = request.Number(PerWave, SamplingOptions.FewestMarksPerWave, SamplingOptions.MostMarksPerWave);
        double? maxRedundancy = request.Number(MaxRedundancy, SamplingOptions.LeastMaxRedundancy, most: 1);
        var usual = new SamplingOptions();
        return new()
        {
            MarksPerWave = perWave ?? usual.MarksPerWave,
            MaxRedundancy = maxRedundancy ?? usual.MaxRedundancy,
            KeepRim = request.Has(KeepBoundary),
            AddTwins = request.Has(Twins),
        };
    }
}
