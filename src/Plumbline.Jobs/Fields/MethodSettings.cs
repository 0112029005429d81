using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Jobs.Fields;

/// <summary>The options that choose a method, and those of the methods that are not a collocation.</summary>
internal static class MethodSettings
{
    public static readonly OptionSpec Method = OptionSpec.Choice<SurfaceMethod>(
        "--method",
        "The method (default collocation)."
    );
    public static readonly OptionSpec MaxOrder = new(
        "--max-order",
        "N",
        "The highest order that stepwise tries (default 10)."
    );
    private static readonly OptionSpec HigherOrders = new(
        "--higher-orders",
        "N",
        "The orders above its own that the sigma of stepwise allows for (default 2). 0 takes it for the truth."
    );
    private static readonly OptionSpec Power = new(
        "--power",
        "P",
        "The power of the inverse distance, from 0.5 to 4 (default 2)."
    );
    private static readonly OptionSpec Patches = new(
        "--patches",
        "N",
        "The number of patches along the longer side. By default it suits the number of points."
    );
    private static readonly OptionSpec Overlap = new(
        "--overlap",
        "SHARE",
        "How far a patch reaches into the next, from 0 (abutting) to 1 (default 0.5)."
    );

    public static readonly OptionSpec Transform = OptionSpec.Choice(
        "--transform",
        "With 'log', fit the logarithms of positive values, whose scatter grows with their size (default none).",
        ["none", "log"]
    );

    /// <summary>Those of all methods, collocation's too.</summary>
    public static OptionSpec[] Options =>
        [
            Method,
            MaxOrder,
            HigherOrders,
            Power,
            Patches,
            Overlap,
            .. BreaklineInput.Options,
            CovariateInput.Option,
            Transform,
            .. CollocationSettings.Options,
        ];

    /// <summary>Those of a collocation that have no meaning where each target has a plane of its own.</summary>
    private static OptionSpec[] NotBetweenBreaklines =>
        [
            CovariateInput.Option,
            CollocationSettings.Trend,
            CollocationSettings.Terms,
            CollocationSettings.Estimate,
            CollocationSettings.Anisotropy,
            CollocationSettings.Solver,
            CollocationSettings.Neighbours,
            CollocationSettings.RejectOutliers,
        ];

    public static bool IsLogarithmic(Request request) => request.Text(Transform) == "log";

    /// <summary>The method, once the options that it would ignore are refused.</summary>
    public static SurfaceMethod Chosen(Request request)
    {
        SurfaceMethod method = request.Choice<SurfaceMethod>(Method) ?? SurfaceMethod.Collocation;
        OptionSpec[] used = [Method, CollocationSettings.NoValidation, .. OptionsOf(method)];
        request.Refuse($"with --method {OptionSpec.Spell(method)}", [.. Options.Except(used)]);
        if (BreaklineInput.IsAsked(request))
            request.Refuse("with breaklines", NotBetweenBreaklines);
        return method;
    }

    /// <summary>A method with its own options.</summary>
    public static SurfaceEstimator Read(SurfaceMethod method, Request request, CoordinateSpace space, Unit? unit)
    {
        var estimator = new SurfaceEstimator { Method = method, IsLogarithmic = IsLogarithmic(request) };
        return method switch
        {
            SurfaceMethod.Collocation or SurfaceMethod.Polynomial => estimator with
            {
                CollocationOptions = CollocationSettings.Read(request, space, unit),
            },
            SurfaceMethod.Stepwise => estimator with { StepwiseOptions = ReadStepwise(request, unit) },
            SurfaceMethod.Patch => estimator with { PatchworkOptions = ReadPatchwork(request) },
            SurfaceMethod.Idw => estimator with { InverseDistanceOptions = ReadInverseDistance(request) },
            _ => estimator,
        };
    }

    public static StepwiseOptions ReadStepwise(Request request, Unit? unit) =>
        new()
        {
            NoiseSigma = request.Size(CollocationSettings.NoiseSigma, unit),
            MaxOrder = request.Count(MaxOrder, least: 0, most: 10) ?? new StepwiseOptions().MaxOrder,
            HigherOrders = request.Count(HigherOrders, least: 0, StepwiseOptions.MostHigherOrders)
                ?? new StepwiseOptions().HigherOrders,
        };

    private static OptionSpec[] OptionsOf(SurfaceMethod method) =>
        method switch
        {
            SurfaceMethod.Collocation =>
            [
                .. CollocationSettings.Options,
                .. BreaklineInput.Options,
                CovariateInput.Option,
                Transform,
            ],
            SurfaceMethod.Polynomial =>
            [
                CollocationSettings.Trend,
                CollocationSettings.Terms,
                CovariateInput.Option,
                Transform,
                CollocationSettings.NoiseSigma,
                CollocationSettings.RejectOutliers,
            ],
            SurfaceMethod.Stepwise =>
            [
                CollocationSettings.NoiseSigma,
                MaxOrder,
                HigherOrders,
                CollocationSettings.RejectOutliers,
            ],
            SurfaceMethod.Patch => [CollocationSettings.Trend, Patches, Overlap],
            SurfaceMethod.Idw => [Power, CollocationSettings.Neighbours],
            SurfaceMethod.Tin => BreaklineInput.Options,
            _ => [],
        };

    private static PatchworkOptions ReadPatchwork(Request request)
    {
        var usual = new PatchworkOptions();
        var options = new PatchworkOptions
        {
            Trend = request.Choice<Trend>(CollocationSettings.Trend) ?? usual.Trend,
            Patches = request.Count(Patches, least: 1, most: 1000),
            Overlap = request.Number(Overlap, least: 0, most: 1) ?? usual.Overlap,
        };

        // The numbers are within their ranges, so only the trend can be at fault.
        if (options.FindFault() is not null)
            throw request.Bad(CollocationSettings.Trend, "a polynomial, such as plane or quadratic");
        return options;
    }

    private static InverseDistanceOptions ReadInverseDistance(Request request)
    {
        var usual = new InverseDistanceOptions();
        return new()
        {
            Power = request.Number(Power, least: 0.5, most: 4) ?? usual.Power,
            Neighbours = request.Count(CollocationSettings.Neighbours, least: 1, most: 500) ?? usual.Neighbours,
        };
    }
}
