using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Design;

/// <summary>Says which marks are worth measuring again, and where new ones are needed.</summary>
internal sealed class DesignJob()
    : Job(
        "design",
        "Where should the marks be?",
        "POINTS",
        "A table of marks with their values, such as the displacements that deform writes.",
        "plumbline design subsidence.csv --noise-sigma 1mm --keep-boundary -o marks.csv -o report.html"
    )
{
    /// <summary>The first is the default.</summary>
    private static readonly DesignMethod[] Methods =
    [
        new SamplingMethod(),
        new VarianceMethod(),
        new ControlMethod(),
        new ProgressiveMethod(),
    ];

    private static readonly OptionSpec Method = OptionSpec.Choice(
        "--method",
        "sampling (the default) thins and fills a subsidence network; variance adds marks where sigma falls most; "
            + "control picks control points from a dense survey; progressive densifies a measured grid.",
        [.. Methods.Select(method => method.Name)]
    );

    public override IReadOnlyList<OptionSpec> Options =>
        [Method, .. OptionsOfMethods, PointScreening.KeepCopies, CommonOptions.Crs, .. CommonOptions.Tables];

    public override IReadOnlyList<string> Keys =>
        ["order", "parameters", "cells_per_side", "redundancy_before", "redundancy_after"];

    private static IEnumerable<OptionSpec> OptionsOfMethods => Methods.SelectMany(method => method.Options).Distinct();

    protected override Result Execute(Request request, RunControl control)
    {
        DesignMethod method = ChosenMethod(request);
        var log = new InputLog();
        DesignInput input = DesignInput.Read(request, method.KindOfInput(request), log);
        DesignPresenter presenter = PointScreening.NamingRemotePoints(log, () =>
            method.Plan(request, input, log, control)
        );

        var result = new ResultBuilder(this, log, input.Space);
        result.AddSummary(Entry.Of("design_method", "Design", method.Name));
        presenter.AddTo(result);
        return result.Build();
    }

    /// <summary>The method, once the options of the others are refused.</summary>
    private static DesignMethod ChosenMethod(Request request)
    {
        string? name = request.Text(Method);
        DesignMethod chosen = Array.Find(Methods, method => method.Name == name) ?? Methods[0];
        request.Refuse($"with --method {chosen.Name}", [.. OptionsOfMethods.Except(chosen.Options)]);
        return chosen;
    }
}
