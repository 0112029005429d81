namespace Plumbline.Surfaces.Comparison;

/// <summary>The options of a <see cref="MethodComparison"/>.</summary>
public sealed record ComparisonOptions
{
    /// <summary>
    /// The options of the methods; which method it names plays no part. Without options of its own, the stepwise
    /// polynomial is tested against the noise that the collocation is given, and patches are planes for under 30
    /// points.
    /// </summary>
    public SurfaceEstimator? Estimator { get; init; }

    /// <summary>Observations to judge the methods by. If null, parts of the data are held out in turn.</summary>
    public ScalarData? Known { get; init; }

    /// <summary>The seed that deals the data into those parts.</summary>
    public int Seed { get; init; } = 1;
}
