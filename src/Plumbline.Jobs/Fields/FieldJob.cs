using Plumbline.Collocation;
using Plumbline.Heights;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>Scattered values of any kind to values anywhere.</summary>
internal sealed class SurfaceJob()
    : FieldJob(
        "surface",
        "Spot values to a surface",
        "POINTS",
        "A table of positions and values, with sigmas if they are known.",
        "plumbline surface spots.csv --grid 2 --contours 0.5 -o terrain.tif -o contours.dxf -o report.html",
        isGeoid: false
    );

/// <summary>Benchmarks with both heights to levelled heights for GNSS points.</summary>
internal sealed class HeightsJob()
    : FieldJob(
        "heights",
        "GNSS heights to levelled heights",
        "CONTROL",
        "A table of benchmarks: positions, and h and H or the undulation N = h - H.",
        "plumbline heights benchmarks.csv --at gnss-points.csv -o heights.csv -o report.html",
        isGeoid: true
    );

/// <summary>Fits a scalar field, validates it, and predicts from it.</summary>
internal abstract class FieldJob(
    string name,
    string title,
    string input,
    string inputHelp,
    string example,
    bool isGeoid
) : Job(name, title, input, inputHelp, example)
{
    private static readonly OptionSpec Compare = OptionSpec.Switch(
        "--compare",
        "Rank the methods on held-out points, and collocation's estimators by leave-one-out."
    );

    public override IReadOnlyList<OptionSpec> Options =>
        [
            .. isGeoid ? [GeoidModel.Option, GeoidModel.ColumnsOption] : Array.Empty<OptionSpec>(),
            .. FieldTargets.Options,
            CommonOptions.Check,
            CommonOptions.CheckSheet,
            CommonOptions.Save,
            Compare,
            .. PlainMethods.Options,
            .. CollocationSettings.Options,
            .. CommonOptions.Tables,
        ];

    public override IReadOnlyList<string> Keys =>
        ["covariance", "signal_sigma", "length", "noise_sigma", "solver", "loo_rms", "check_rms", "check_coverage95"];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        SurfaceMethod method = PlainMethods.Chosen(request);
        Crs? crs = request.Crs();
        bool needsLonLat =
            request.Choice<Trend>(CollocationSettings.Trend) == Trend.Datum
            || (crs is null && request.Has(GeoidModel.Option));
        FieldKind kind = isGeoid ? FieldKind.Undulations : FieldKind.Values;
        FieldData data = FieldData.Read(
            request.Table(request.Inputs[0]),
            new(kind) { PreferGeographic = needsLonLat, Crs = crs },
            result.Warnings
        );
        PointSet points = data.Points;
        points.WarnOfMistakenAxes(crs, result.Warnings);
        result.Assumptions.Add(Entry.Of("input", isGeoid ? "Benchmarks" : "Data", points.Records.Description));
        CoordinateSpace space = result.UseSpace(CoordinateSpace.Of(points, crs));
        result.Assumptions.Add(
            new(
                "unit",
                isGeoid ? "Heights" : "Values",
                data.Unit?.Name,
                isGeoid ? "in metres; N = h - H" : $"in {data.Unit?.Name ?? "the unit of the input"}"
            )
        );

        CollocationOptions options =
            method > SurfaceMethod.Polynomial ? new() : CollocationSettings.Read(request, space, data.Unit);
        var targets = FieldTargets.Read(request, result.Log, space, points.At, points.Records.Map, data.Unit);
        FieldData? check = request.CheckTable() is { } table
            ? FieldData.Read(
                table,
                new(kind)
                {
                    PreferGeographic = space.IsGeographic,
                    Crs = crs,
                    Like = data,
                },
                result.Warnings
            )
            : null;
        Locations? checkAt = check is null ? null : space.Adopt(check.Points);
        if (check is not null)
        {
            result.Assumptions.Add(Entry.Of("check", "Checked at", check.Points.Records.Description));
            new TargetPoints(check.Points, checkAt!).WarnIfFar(points.At, result.Log);
        }

        result.Summary.Add(
            Entry.Of("points", isGeoid ? "Benchmarks" : "Points", points.Count) with
            {
                IsHeadline = true,
            }
        );
        GeoidModel? geoid = GeoidModel.Open(request, result, points.At);
        double[]? modelled = geoid?.Lookup(points.At);
        var observations = new ScalarData(
            points.At,
            modelled is null ? data.Values : Reduce(data, modelled, geoid!.Name, result),
            data.Sigmas
        );
        ISurface Restored(ISurface fitted) => geoid is null ? fitted : new HybridGeoid(fitted, geoid.Lookup);
        FieldCheck? Checked(ISurface fitted) =>
            check is null ? null : new(Restored(fitted), checkAt!, check.Values, check.Sigmas, control);
        int[]? lines = method == SurfaceMethod.SteepestSlope || request.Has(Compare) ? data.Lines() : null;
        MethodOptions? plain =
            method > SurfaceMethod.Polynomial
                ? PlainMethods.Read(method, request, observations, data.Unit, result.Warnings, control)
                : null;
        ScalarFit? fit = plain is null
            ? ScalarFit.Run(
                observations,
                method == SurfaceMethod.Polynomial ? options with { Covariance = CovarianceFamily.None } : options,
                control
            )
            : null;
        ISurface surface = (ISurface?)fit?.Model ?? plain!.Fit(observations, lines, control);
        var field = new Field(
            new LegacySurface(Restored(surface), data.Observations),
            space,
            isGeoid ? FieldTerms.Undulations : FieldTerms.Values,
            data.Unit,
            isGeoid ? 4 : Field.DecimalsFor(data.Values)
        );
        FieldAnswer answer = targets.Predict(field, control);
        answer.AddOpening(result);
        if (fit is null)
        {
            PlainMethods.Describe(result, plain!, (IPlainSurface)surface, data.Unit?.Name);
            PlainMethods.AddPoints(
                result,
                (IPlainSurface)surface,
                field,
                data,
                !request.Has(CollocationSettings.NoValidation),
                control
            );
        }
        else
        {
            result.Summary.Add(Entry.Hidden("method", OptionSpec.Spell(method)));
            result.Summary.Add(
                new(
                    "estimate",
                    "Method",
                    OptionSpec.Spell(options.Estimator),
                    method == SurfaceMethod.Polynomial ? "one polynomial, by least squares"
                        : options
                            is { Covariance: not null, SignalSigma: not null, Length: not null, NoiseSigma: not null }
                            ? "collocation, with the covariance as given"
                        : $"collocation, with the covariance by {(options.Estimator == Estimator.Reml ? "REML" : OptionSpec.Spell(options.Estimator))}"
                )
            );
            CollocationSummary.AddModel(result, new(observations, fit), space, data.Unit?.Name);
            result.Warnings.AddRange(fit.Notices);
            new CollocationPoints(new(observations, fit), field, points, modelled).AddTo(result);
        }
        Checked(surface)?.AddTo(result, field, check!.Points, checkAt!);
        if (request.Has(Compare))
        {
            if (method == SurfaceMethod.Collocation && lines is null)
                EstimatorComparison.AddTo(result, fit!.Model.Field.Sorted, options, field, Checked, control);
            MethodComparison.AddTo(
                result,
                observations,
                lines,
                options,
                plain,
                field,
                check is null ? null : fitted => Checked(fitted)!,
                request.Seed,
                control
            );
        }
        if (request.Text(CommonOptions.Save) is { } path)
        {
            SavedField saved = SavedField.Of(Name, fit?.Model.Field.Sorted ?? observations, field, space, geoid);
            result.Attach(
                path,
                (fit is null ? saved with { Method = plain, Lines = lines } : saved.With(fit.Model)).Write
            );
        }
        answer.AddClosing(result);
    }

    /// <summary>The undulations less the geoid model.</summary>
    private static double[] Reduce(FieldData data, double[] modelled, string modelName, ResultBuilder result)
    {
        int[] outside = [.. Enumerable.Range(0, modelled.Length).Where(i => double.IsNaN(modelled[i]))];
        Records records = data.Points.Records;
        if (outside.Length > 0)
        {
            throw data.Points.File.Error(
                records.Line(outside[0]),
                $"{modelName} has no value at {Wording.List(outside.Select(records.Id), 5)}. Check the coordinates, or use a model that covers all benchmarks."
            );
        }
        double[] reduced = [.. data.Values.Zip(modelled, (n, model) => n - model)];
        double mean = reduced.Average(),
            sd = Math.Sqrt(reduced.Sum(x => (x - mean) * (x - mean)) / (reduced.Length - 1));
        result.Summary.Add(Entry.Of("geoid_residual_mean", "N less the model, mean", mean, "m", 4));
        result.Summary.Add(Entry.Of("geoid_residual_sd", "N less the model, sd", sd, "m"));
        if (Math.Abs(mean) > 5)
            result.Warnings.Add(
                $"The benchmarks differ from the geoid model by {mean:0.0} m on average, more than height datums do. Are h and H swapped, or in another unit?"
            );
        return reduced;
    }
}
