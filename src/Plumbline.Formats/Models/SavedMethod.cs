using System.Text.Json.Serialization;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Formats.Models;

/// <summary>A method that is not a collocation, as saved. The keys of the other methods hold their defaults.</summary>
/// <param name="Method">The method.</param>
/// <param name="Trend">Of each patch.</param>
/// <param name="Patches">Along the longer side; null to choose.</param>
/// <param name="Overlap">How far a patch reaches into the next, as a share of its width.</param>
/// <param name="Power">Of the inverse distance.</param>
/// <param name="Neighbours">For the inverse distance.</param>
/// <param name="NoiseSigma">What the stepwise polynomial is tested against.</param>
/// <param name="MaxOrder">Its highest order.</param>
/// <param name="HigherOrders">The orders above its own that its sigma allows for; null for none. From format 2.</param>
/// <param name="Widening">The factor on its sigmas; null for 1. From format 2.</param>
internal sealed record SavedMethod(
    SavedMethodName Method,
    SavedTrend Trend = SavedTrend.Quadratic,
    int? Patches = null,
    double Overlap = 0.5,
    double Power = 2,
    int Neighbours = 12,
    double? NoiseSigma = null,
    int MaxOrder = 10,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? HigherOrders = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Widening = null
)
{
    /// <summary>The method stands where a collocation has its covariance.</summary>
    private const string Part = "covariance";

    /// <summary>The earliest format that has all its keys.</summary>
    public int Format => HigherOrders is null && Widening is null ? SavedModel.FirstFormat : SavedModel.SecondFormat;

    public static SavedMethod Of(SurfaceEstimator estimator)
    {
        var saved = new SavedMethod(SavedModel.WordFor<SavedMethodName>(estimator.Method));
        if (estimator.PatchworkOptions is { } patchwork)
        {
            SavedTrend trend = SavedModel.WordFor<SavedTrend>(patchwork.Trend);
            saved = saved with { Trend = trend, Patches = patchwork.Patches, Overlap = patchwork.Overlap };
        }
        if (estimator.InverseDistanceOptions is { } inverse)
            saved = saved with { Power = inverse.Power, Neighbours = inverse.Neighbours };
        if (estimator.StepwiseOptions is { } stepwise)
        {
            saved = saved with
            {
                NoiseSigma = stepwise.NoiseSigma,
                MaxOrder = stepwise.MaxOrder,
                HigherOrders = stepwise.HigherOrders > 0 ? stepwise.HigherOrders : null,
                Widening = stepwise.Widening > 1 ? stepwise.Widening : null,
            };
        }
        return saved;
    }

    public SurfaceEstimator Restore(InputFile file)
    {
        var trend = SavedModel.MemberFor<Trend>(Trend, file, Part);
        var patchwork = new PatchworkOptions
        {
            Trend = trend,
            Patches = Patches,
            Overlap = Overlap,
        };
        var inverse = new InverseDistanceOptions { Power = Power, Neighbours = Neighbours };
        var stepwise = new StepwiseOptions
        {
            NoiseSigma = NoiseSigma,
            MaxOrder = MaxOrder,
            HigherOrders = HigherOrders ?? 0,
            Widening = Widening ?? 1,
        };

        bool isCollocation = Method is SavedMethodName.Collocation or SavedMethodName.Polynomial;
        bool lacksNoise = Method == SavedMethodName.Stepwise && NoiseSigma is null;
        string? fault = patchwork.FindFault() ?? inverse.FindFault() ?? stepwise.FindFault();
        if (isCollocation || lacksNoise || fault is not null)
            throw SavedModel.Damaged(file, Part);

        return new()
        {
            Method = SavedModel.MemberFor<SurfaceMethod>(Method, file, Part),
            PatchworkOptions = patchwork,
            InverseDistanceOptions = inverse,
            StepwiseOptions = stepwise,
        };
    }
}
