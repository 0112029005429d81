using Plumbline.Collocation;

namespace Plumbline.Jobs.Fields;

/// <summary>A surface against known values that took no part in its fit.</summary>
internal sealed class FieldCheck
{
    private readonly double[] observed,
        values,
        sigmas,
        limits;

    public FieldCheck(ISurface surface, Locations at, double[] observed, double[]? statedSigmas, RunControl control)
    {
        this.observed = observed;
        (values, sigmas) = surface.Predict(at, control);
        Residuals = Vectors.Build(at.Count, i => observed[i] - values[i]);

        // The last term lets data that lie exactly on their trend pass, despite rounding.
        limits = Vectors.Build(at.Count, i =>
            Quantiles.Z95 * double.Hypot(sigmas[i], surface.NoiseSigmaOf(statedSigmas?[i]))
            + 1e-12 * Math.Abs(observed[i])
        );
    }

    public double[] Residuals { get; }

    public double Rms => Vectors.Rms(Residuals);

    /// <summary>The share within 1.96 √(sigma² + noise variance); NaN for a method without sigma.</summary>
    public double Coverage =>
        (double)Residuals.Where((residual, i) => Math.Abs(residual) <= limits[i]).Count()
        / Residuals.Where((residual, i) => !double.IsNaN(residual + limits[i])).Count();

    public bool Covers(int point) => Math.Abs(Residuals[point]) <= limits[point];

    public void AddTo(ResultBuilder result, Field field, PointSet points, Locations at)
    {
        result.Tables.Add(
            OutputTable.OfPoints(
                "check",
                "Check points",
                points.Records.Id,
                at,
                [
                    field.Column("observed", i => observed[i]),
                    field.Column("value", i => values[i]),
                    field.Column("sigma", i => sigmas[i]),
                    field.Column("residual", i => Residuals[i]),
                ]
            ) with
            {
                IsNotable = i => Math.Abs(Residuals[i]) > limits[i],
                Elevation = "observed",
            }
        );
        double[] known = [.. Residuals.Where(double.IsFinite)];
        result.Summary.Add(Entry.Of("check_rms", "Check RMS", Rms, field.Unit?.Name) with { IsHeadline = true });
        result.Summary.Add(
            Entry.Of("check_mean", "Check mean", known.Length > 0 ? known.Average() : null, field.Unit?.Name, 2)
        );
        result.Summary.Add(
            Entry.Share("check_coverage95", "Check points within 95%", Coverage) with
            {
                IsHeadline = true,
            }
        );
        if (known.Length < at.Count)
            result.Warnings.Add(
                $"{points.File.Name}: {Wording.Count(at.Count - known.Length, "check point")} lie outside what the model covers, and do not count."
            );
        if (known.Length == 0)
            return;
        result.Lead.Add(
            $"At {Wording.Count(known.Length, "independent check point")} the error is {field.Amount(Rms)} RMS"
                + (double.IsNaN(Coverage) ? "." : $", and {100 * Coverage:0}% of them lie within their 95% intervals.")
        );
        if (Quantiles.FallsShortOf95(Coverage, known.Length))
            result.Warnings.Add(
                $"Only {100 * Coverage:0}% of the check points lie within their 95% intervals: there, sigma is too small."
            );
    }
}
