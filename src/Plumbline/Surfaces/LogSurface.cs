using Plumbline.Collocation;
using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Surfaces;

/// <summary>
/// A field of positive values that was fitted in their natural logarithms, as suits one whose scatter grows with its size.
/// Where the logarithm is predicted as μ ± s, the value is the mean exp(μ + s²/2) and sigma is the value times
/// √(exp(s²) − 1). The 95% interval exp(μ ± 1.96 s) is lopsided, and never reaches zero.
/// </summary>
public sealed class LogSurface : Surface
{
    private LogSurface(ScalarData data, Surface logarithms)
        : base(data) => Logarithms = logarithms;

    /// <summary>The surface of the logarithms. Its sigmas are shares of the values.</summary>
    public Surface Logarithms { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => [.. base.Notices.Union(Logarithms.Notices)];

    internal override Locations Sites => Logarithms.Sites;

    /// <summary>The surface of the values, from that of their logarithms.</summary>
    public static LogSurface FromLogarithms(Surface logarithms)
    {
        ArgumentNullException.ThrowIfNull(logarithms);
        ScalarData logs = logarithms.Data;
        double[] values = [.. logs.Values.Select(Math.Exp)];
        return new(new(logs.Locations, values, logs.Sigmas?.Zip(values, (share, value) => share * value)), logarithms);
    }

    /// <summary>The 95% interval of one of its predictions.</summary>
    public static (double Lower, double Upper) Interval95(Prediction prediction)
    {
        double variance = double.LogP1(Math.Pow(prediction.Sigma / prediction.Value, 2));
        double median = prediction.Value * Math.Exp(-variance / 2);
        double factor = Math.Exp(Coverage.HalfWidth * Math.Sqrt(variance));
        return (median / factor, median * factor);
    }

    /// <summary>The RMS of leave-one-out residuals in the unit of the values, from the points of <see cref="Logarithms"/>.</summary>
    /// <returns>NaN if none has a residual.</returns>
    public double RmsOfValues(IReadOnlyList<FittedPoint> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        double[] factors = Logarithms.NoiseFactorsAt(Data.Locations);
        double ResidualOf(FittedPoint point, int row)
        {
            if (
                point
                is not { IsInModel: true, Weight: 1, LeaveOneOutResidual: { } residual, LeaveOneOutSigma: { } sigma }
            )
                return double.NaN;

            double noise = factors[row] * Math.Pow(Logarithms.NoiseSigmaOf(Logarithms.Data.Sigmas?[row]), 2);
            return Data.Values[row] * (1 - Math.Exp(Math.Max(0, sigma * sigma - noise) / 2 - residual));
        }
        return Vectors.Rms(points.Select(ResidualOf));
    }

    /// <summary>Copies are told by the digits of the values themselves, so the data are screened first.</summary>
    internal static LogSurface Fit(ScalarData data, Func<ScalarData, Surface> fitLogarithms)
    {
        data = data.Screened();
        return new(data, fitLogarithms(LogarithmsOf(data)));
    }

    /// <exception cref="PlumblineException">A value is not above zero.</exception>
    internal static ScalarData LogarithmsOf(ScalarData data)
    {
        if (Vectors.Where(data.Count, i => !(data.Values[i] > 0)) is [int bad, ..])
        {
            string message = Invariant(
                $"Value {bad + 1} is {data.Values[bad]}, and only one above zero has a logarithm."
            );
            throw new PlumblineException(new Notice("bad-value", message));
        }

        IEnumerable<double>? shares = data.Sigmas?.Zip(data.Values, (sigma, value) => sigma / value);
        var logs = new ScalarData(data.Locations, data.Values.Select(value => Math.Log(value)), shares)
        {
            Correlation = data.Correlation,
        };
        return (data.Lines is { } lines ? logs.WithLines(lines) : logs).AsScreened();
    }

    internal override Predictions Evaluate(Locations targets, RunControl control)
    {
        Predictions logs = Logarithms.Evaluate(targets, control);
        double[] values =
        [
            .. logs.Select(log => Math.Exp(log.Value + (double.IsNaN(log.Sigma) ? 0 : log.Sigma * log.Sigma / 2))),
        ];
        return new(values, Vectors.Build(values.Length, i => values[i] * ShareOf(logs.Sigmas[i])));
    }

    /// <summary>Whether a known value lies within its interval is told by its logarithm.</summary>
    internal override SurfaceCheck Compare(ScalarData known, CheckOverlap overlap, RunControl control)
    {
        SurfaceCheck ofLogs = Logarithms.Compare(LogarithmsOf(known), overlap, control);
        Predictions predicted = Evaluate(known.Locations, control);
        return ofLogs.InValues(known, predicted, i => predicted.Values[i] * ShareOf(ofLogs.ResidualSigmas[i]));
    }

    /// <summary>To first order, the error of a value is the value times that of its logarithm.</summary>
    internal override double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control)
    {
        Predictions found = Evaluate(targets, control.Silent);
        double[] Scaled(double[] set) => Vectors.Build(set.Length, i => set[i] * found.Values[i]);
        return Logarithms.SigmasOfSums(targets, Array.ConvertAll(weights, Scaled), control);
    }

    internal override IEnumerable<double> SoundValues() => Logarithms.SoundValues().Select(Math.Exp);

    /// <summary>The noise is a share of the value, so no one sigma describes it.</summary>
    internal override double NoiseSigmaOf(double? stated) => stated ?? double.NaN;

    private static double ShareOf(double logSigma) => Math.Sqrt(double.ExpM1(logSigma * logSigma));
}
