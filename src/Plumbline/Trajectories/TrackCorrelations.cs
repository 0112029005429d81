using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Trajectories.Fitting;

namespace Plumbline.Trajectories;

/// <summary>
/// The empirical correlations of a track's residuals from its trend, in which a gross error counts as zero. The model
/// takes the axes as independent, so a cross-correlation far outside its band speaks against it. It is immutable.
/// </summary>
public sealed class TrackCorrelations
{
    /// <summary>The lags reach a tenth of the track, so fewer epochs would give fewer than five.</summary>
    private const int FewestEpochs = 50;

    private readonly Enu<CovarianceModel> covariances;

    private TrackCorrelations(
        Enu<Correlogram> auto,
        Correlogram eastNorth,
        Correlogram eastUp,
        Correlogram northUp,
        Enu<CovarianceModel> covariances
    )
    {
        Auto = auto;
        EastNorth = eastNorth;
        EastUp = eastUp;
        NorthUp = northUp;
        this.covariances = covariances;
    }

    /// <summary>Of each axis with itself. The jump after lag 0 is the white noise.</summary>
    public Enu<Correlogram> Auto { get; }

    /// <summary>Of the east with the north at later times.</summary>
    public Correlogram EastNorth { get; }

    /// <summary>Of the east with the height at later times.</summary>
    public Correlogram EastUp { get; }

    /// <summary>Of the north with the height at later times.</summary>
    public Correlogram NorthUp { get; }

    /// <summary>The autocorrelation that the fitted covariance of an axis implies.</summary>
    /// <param name="axis">The axis.</param>
    /// <param name="lag">In seconds.</param>
    public double Modelled(EnuAxis axis, double lag)
    {
        if (lag == 0)
            return 1;

        CovarianceModel model = covariances[axis];
        return CovarianceParameters.From(model).At(Math.Abs(lag)) / (model.SignalVariance + model.NoiseFactor);
    }

    internal static TrackCorrelations? Of(TrajectoryModel model)
    {
        TrackSolution solution = model.Solution;
        if (solution.Track.Count < FewestEpochs)
            return null;

        Enu<double[]> residuals = Enu.Build(solution.TrendResiduals);
        if (Enu.Axes.Any(axis => TrackCovariance.IsExactFit(residuals[axis])))
            return null;

        foreach (TrackOutlier outlier in model.Validation?.Outliers ?? [])
        {
            foreach (EnuAxis axis in Enu.Axes)
                residuals[axis][outlier.Epoch] = 0;
        }

        Correlogram Between(EnuAxis first, EnuAxis second) =>
            EmpiricalCorrelation.Compute(solution.Track, residuals[first], residuals[second]);
        return new(
            auto: Enu.Build(axis => Between(axis, axis)),
            eastNorth: Between(EnuAxis.East, EnuAxis.North),
            eastUp: Between(EnuAxis.East, EnuAxis.Up),
            northUp: Between(EnuAxis.North, EnuAxis.Up),
            solution.Covariances
        );
    }
}
