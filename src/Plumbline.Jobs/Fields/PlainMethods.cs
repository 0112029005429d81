using Plumbline.Collocation;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>The options and results of the methods that are not a collocation.</summary>
internal static class PlainMethods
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

    public static OptionSpec[] Options => [Method, MaxOrder, Power, Patches, Overlap];

    /// <summary>The method, once the options that it would ignore are refused.</summary>
    public static SurfaceMethod Chosen(Request request)
    {
        SurfaceMethod method = request.Choice<SurfaceMethod>(Method) ?? default;
        OptionSpec[] own = method switch
        {
            SurfaceMethod.Collocation => CollocationSettings.Options,
            SurfaceMethod.Polynomial =>
            [
                CollocationSettings.Trend,
                CollocationSettings.NoiseSigma,
                CollocationSettings.RejectOutliers,
            ],
            SurfaceMethod.Stepwise => [CollocationSettings.NoiseSigma, MaxOrder, CollocationSettings.RejectOutliers],
            SurfaceMethod.Patch => [CollocationSettings.Trend, Patches, Overlap],
            SurfaceMethod.Idw => [Power, CollocationSettings.Neighbours],
            _ => [],
        };
        request.Refuse(
            $"with --method {OptionSpec.Spell(method)}",
            [.. Options.Concat(CollocationSettings.Options).Except([.. own, Method, CollocationSettings.NoValidation])]
        );
        return method;
    }

    public static MethodOptions Read(
        SurfaceMethod method,
        Request request,
        ScalarData data,
        Unit? unit,
        List<Notice> warnings,
        RunControl control
    )
    {
        double? Within(OptionSpec option, double least, double most) =>
            request.Text(option) is not { } text ? null
            : NumberText.Plain(text) is { } number && number >= least && number <= most ? number
            : throw request.Bad(option, $"a number from {least} to {most}");
        var options = new MethodOptions(
            method,
            request.Choice<Trend>(CollocationSettings.Trend) ?? Trend.Quadratic,
            request.Count(Patches, 1, 1000),
            Within(Overlap, 0, 1) ?? 0.5,
            Within(Power, 0.5, 4) ?? 2,
            request.Count(CollocationSettings.Neighbours, 1, 500) ?? 12,
            method == SurfaceMethod.Stepwise
                ? request.Size(CollocationSettings.NoiseSigma, unit) ?? NoiseOf(data, unit, warnings, control)
                : null,
            request.Count(MaxOrder, 0, 10) ?? 10
        );
        return options.IsSound
            ? options
            : throw request.Bad(CollocationSettings.Trend, "a polynomial, such as plane or quadratic");
    }

    /// <summary>The file's own sigma, or else the noise that a collocation finds.</summary>
    public static double NoiseOf(ScalarData data, Unit? unit, List<Notice> warnings, RunControl control)
    {
        if (Vectors.Median((data.Sigmas ?? []).Where(sigma => sigma > 0)) is > 0 and var stated)
            return stated;

        // Blunders inflate that noise, and the typical leave-one-out residual tells by how much.
        ScalarFit fit = ScalarFit.Run(data, new() { Anisotropy = Anisotropy.None }, control);
        double noise =
            fit.Model.Covariance.NoiseSigma
            * double.MinNumber(
                1,
                Vectors.Median(
                    fit.Points.Select(p => Math.Abs(p.LeaveOneOutResidual / p.LeaveOneOutSigma ?? double.NaN))
                ) / 0.6745
            );
        noise = Math.Max(noise, Math.Max(1e-12, 1e-5 * (data.Values.Max() - data.Values.Min())));
        warnings.Add(
            $"The polynomial is tested against a noise of {Entry.Amount(noise, unit?.Name, 2)}, which a collocation finds in the data. Give the true precision with --noise-sigma."
        );
        return noise;
    }

    public static void Describe(ResultBuilder result, MethodOptions options, IPlainSurface surface, string? unit)
    {
        result.Summary.Add(
            new(
                "method",
                "Method",
                OptionSpec.Spell(options.Method),
                surface switch
                {
                    Stepwise => "stepwise polynomial",
                    Patchwork patches =>
                        $"{patches.Layout} {OptionSpec.Spell(options.Trend)} patches, {(options.Overlap == 0 ? "abutting" : $"blended over {options.Overlap} of their width")}",
                    InverseDistance =>
                        $"inverse distance to the power {options.Power}, from the nearest {options.Neighbours} points",
                    Tin => "planes on Delaunay triangles",
                    _ => "steepest slope between contour lines",
                }
            )
        );
        if (surface is Stepwise stepwise)
            StepwiseSummary.AddTo(result, stepwise, options.NoiseSigma!.Value, unit);
        else
            result.Lead.Add("This method has no model of its errors, and so gives no sigma. Collocation does.");
    }

    public static void AddPoints(
        ResultBuilder result,
        IPlainSurface surface,
        Field field,
        FieldData data,
        bool validate,
        RunControl control
    )
    {
        double[] fitted = field.Surface.Predict(data.Points.At).Values.Unwrap(),
            left = validate ? surface.LeaveOneOut(control) : Vectors.Build(fitted.Length, _ => double.NaN);
        bool[]? kept = (surface as Stepwise)?.Final.Fit.IsKept;
        double rms = Vectors.Rms(left.Where((_, i) => kept?[i] != false));
        result.Summary.Add(Entry.Of("loo_rms", "Leave-one-out RMS", rms, field.Unit?.Name) with { IsHeadline = true });
        if (rms >= 0)
            result.Lead.Insert(
                0,
                $"Each of {left.Where((_, i) => kept?[i] != false).Count(double.IsFinite):N0} points, left out in turn, is predicted by the others to {field.Amount(rms)} RMS."
            );
        result.Tables.Add(
            OutputTable.OfPoints(
                "points",
                "Data points",
                data.Points.Records.Id,
                data.Points.At,
                [
                    field.Column("value", i => data.Values[i]),
                    field.Column("trend", i => fitted[i]),
                    field.Column("signal", _ => double.NaN),
                    field.Column("noise", i => data.Values[i] - fitted[i]),
                    field.Column("loo_residual", i => left[i]),
                    new FlagColumn("outlier", i => !kept?[i]),
                ]
            ) with
            {
                IsNotable = i => kept?[i] == false,
                Elevation = "value",
                Source = data.Points.Source,
            }
        );
        result.Figures.Add(() => FieldFigures.Residuals(field, data.Points, left, i => kept?[i] == false));
    }
}
