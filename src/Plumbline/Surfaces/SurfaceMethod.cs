using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

internal enum SurfaceMethod
{
    Collocation,
    Polynomial,
    Stepwise,
    Patch,
    Idw,
    Tin,
    SteepestSlope,
}

/// <summary>A surface that is not a collocation.</summary>
internal interface IPlainSurface : ISurface
{
    /// <summary>Each observation less its prediction from the others; NaN where there is none.</summary>
    double[] LeaveOneOut(RunControl control);
}

/// <summary>A method that is not a collocation, with all its settings.</summary>
/// <param name="Method">The method.</param>
/// <param name="Trend">Of each patch.</param>
/// <param name="Patches">Along the longer side; null to choose.</param>
/// <param name="Overlap">How far a patch reaches into the next, as a share of its width.</param>
/// <param name="Power">Of the inverse distance.</param>
/// <param name="Neighbours">For the inverse distance.</param>
/// <param name="NoiseSigma">What the stepwise polynomial is tested against.</param>
/// <param name="MaxOrder">Its highest order.</param>
internal sealed record MethodOptions(
    SurfaceMethod Method,
    Trend Trend = Trend.Quadratic,
    int? Patches = null,
    double Overlap = 0.5,
    double Power = 2,
    int Neighbours = 12,
    double? NoiseSigma = null,
    int MaxOrder = 10
)
{
    public bool IsSound =>
        Method > SurfaceMethod.Polynomial
        && Trend is > Trend.None and < Trend.Datum
        && Patches is null or (>= 1 and <= 1000)
        && Overlap is >= 0 and <= 1
        && Power is >= 0.5 and <= 4
        && Neighbours is >= 1 and <= 500
        && MaxOrder is >= 0 and <= 10
        && (Method != SurfaceMethod.Stepwise || NoiseSigma is > 1e-100 and < 1e100);

    /// <param name="data">The observations.</param>
    /// <param name="lines">For the steepest slope: the line that each is a vertex of.</param>
    /// <param name="control">For cancellation.</param>
    public IPlainSurface Fit(ScalarData data, int[]? lines, RunControl control) =>
        Method switch
        {
            SurfaceMethod.Stepwise => new Stepwise(data, NoiseSigma!.Value, MaxOrder, control),
            SurfaceMethod.Patch => new Patchwork(data, Trend, Patches, Overlap),
            SurfaceMethod.Idw => new InverseDistance(data, Power, Neighbours),
            SurfaceMethod.Tin => new Tin(data),
            _ => new SteepestSlope(
                data,
                lines
                    ?? throw new PlumblineException(
                        "The steepest slope needs contour lines: a GeoJSON file, or a table in which the vertices of a line follow each other with one id and height."
                    )
            ),
        };
}

/// <summary>An interpolator in the local plane. It has no model of its errors, and so gives no sigma.</summary>
internal abstract class Interpolator : IPlainSurface
{
    private readonly LocalFrame frame;

    protected Interpolator(ScalarData data) =>
        (Data, frame, At) = (
            data,
            LocalFrame.Around(data.Locations),
            Sites.Of(data.Locations, LocalFrame.Around(data.Locations))
        );

    protected ScalarData Data { get; }

    protected Sites At { get; }

    public (double[] Values, double[] Sigmas) Predict(Locations targets, RunControl control)
    {
        Sites sites = Sites.Of(targets, frame);
        return (
            Each(sites.Count, i => ValueAt(sites.X[i], sites.Y[i]), control),
            Vectors.Build(sites.Count, _ => double.NaN)
        );
    }

    public double NoiseSigmaOf(double? stated) => double.NaN;

    public double[] LeaveOneOut(RunControl control) => Each(Data.Count, i => Data.Values[i] - Without(i), control);

    protected abstract double ValueAt(double x, double y);

    /// <summary>The value at an observation, from the others.</summary>
    protected abstract double Without(int point);

    private static double[] Each(int count, Func<int, double> value, RunControl control)
    {
        var values = new double[count];
        control.ForEach(
            (count + 255) / 256,
            () =>
                task =>
                {
                    for (int i = 256 * task; i < Math.Min(count, 256 * task + 256); i++)
                        values[i] = value(i);
                },
            "Interpolating"
        );
        return values;
    }
}
