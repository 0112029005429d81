using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>
/// The options that <c>surface</c> and <c>heights</c> share, as far as they need no input to be read.
/// </summary>
/// <param name="Method">The method.</param>
/// <param name="Crs">The user's system.</param>
/// <param name="NeedsLonLat">
/// Whether to take longitudes and latitudes from a file that has both kinds of position.
/// </param>
/// <param name="Validates">Whether to leave each point out in turn.</param>
/// <param name="Compares">Whether to rank the methods.</param>
/// <param name="SavePath">The file to save the model in.</param>
internal sealed record FieldSettings(
    SurfaceMethod Method,
    ReferenceSystem? Crs,
    bool NeedsLonLat,
    bool Validates,
    bool Compares,
    string? SavePath
)
{
    public static readonly OptionSpec Compare = OptionSpec.Switch(
        "--compare",
        "Rank the methods on held-out points, and collocation's estimators by leave-one-out."
    );

    public static OptionSpec[] Options =>
        [
            .. FieldTargets.Options,
            .. FieldExtent.Options,
            CommonOptions.Check,
            CommonOptions.CheckSheet,
            CommonOptions.Save,
            Compare,
            PointScreening.KeepCopies,
            .. MethodSettings.Options,
            .. CommonOptions.Tables,
        ];

    /// <inheritdoc cref="Job.Keys"/>
    public static IReadOnlyList<string> Keys =>
        ["covariance", "signal_sigma", "length", "noise_sigma", "solver", "loo_rms", "check_rms", "check_coverage95"];

    public static FieldSettings From(Request request)
    {
        SurfaceMethod method = MethodSettings.Chosen(request);
        ReferenceSystem? crs = request.Crs();
        if (
            BreaklineInput.IsAsked(request)
            || request.Has(CovariateInput.Option)
            || MethodSettings.IsLogarithmic(request)
        )
            request.Refuse("with breaklines, covariates or logarithms, which most methods do not take", Compare);

        // Geoid models are nearly always in degrees, which projected positions cannot reach without their system.
        bool needsLonLat =
            request.Choice<Trend>(CollocationSettings.Trend) == Trend.Datum
            || (crs is null && request.Has(GeoidInput.Option));
        return new(
            method,
            crs,
            needsLonLat,
            Validates: !request.Has(CollocationSettings.NoValidation),
            Compares: request.Has(Compare),
            request.Text(CommonOptions.Save)
        );
    }
}
