using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline;

/// <summary>
/// A scalar field by least-squares collocation, l = A x + s + n: a trend, a correlated signal and noise. It predicts
/// trend plus signal, with the standard error of that.
/// </summary>
public class CollocationModel : Surface
{
    /// <summary>A restored model splits its observations into trend, signal and noise only if it is asked to.</summary>
    private readonly Lazy<ScalarFit> fit;

    /// <param name="data">The observations, in the order of the fit's points.</param>
    /// <param name="fit">Their fit.</param>
    internal CollocationModel(ScalarData data, ScalarFit fit)
        : this(data, fit.Model, new(fit)) { }

    private CollocationModel(ScalarData data, ScalarModel solved, Lazy<ScalarFit> fit)
        : base(data)
    {
        Solved = solved;
        this.fit = fit;
    }

    /// <summary>The trend.</summary>
    public Trend Trend => Solved.Field.Trend;

    /// <summary>
    /// The terms of the trend, if they were chosen one by one. <see cref="Trend"/> then only tells whether they include a
    /// plane.
    /// </summary>
    public IReadOnlyList<PolynomialTerm>? Terms => Solved.Field.Basis.Terms;

    /// <summary>The covariates, whose coefficients are the last of the trend's.</summary>
    public IReadOnlyList<Covariate> Covariates => Solved.Field.Basis.Covariates;

    /// <summary>How sigma and the values follow the ground; null if one covariance serves everywhere.</summary>
    public LocalVariation? Variation => Solved.Estimate.Variation;

    /// <summary>The parameters of the trend, with their covariance.</summary>
    public TrendCoefficients Coefficients => ModelCoefficients.Of(Solved);

    /// <summary>The covariance, as given or estimated.</summary>
    public CovarianceParameters Covariance => Solved.Covariance;

    /// <summary>
    /// The factor that turns the observations' stated sigmas into the noise of the model; null if they have none.
    /// </summary>
    public double? NoiseScale => Covariance.NoiseSigma / Solved.Field.MedianSigma;

    /// <summary>The most observations that a prediction draws on; null for the exact solver, which uses all.</summary>
    public int? Neighbours => Solved.Neighbours?.Prediction;

    /// <summary>The observations after the fit, in the order given.</summary>
    public IReadOnlyList<FittedPoint> Points => fit.Value.Points.AsReadOnly();

    /// <summary>The indices of the outliers, rejected or not, from the largest residual in sigmas down.</summary>
    public IReadOnlyList<int> Outliers
    {
        get
        {
            IReadOnlyList<FittedPoint> points = Points;
            double? Size(int i) => Math.Abs(points[i].LeaveOneOutResidual ?? double.NaN) / points[i].LeaveOneOutSigma;
            return [.. Vectors.Where(points.Count, i => points[i].IsOutlier).OrderByDescending(Size)];
        }
    }

    /// <summary>
    /// The RMS of the leave-one-out residuals of the observations in the model; null if there are none.
    /// </summary>
    public double? LeaveOneOutRms
    {
        get
        {
            double rms = fit.Value.LeaveOneOutRms;
            return double.IsNaN(rms) ? null : rms;
        }
    }

    /// <summary>How many of those residuals lie within their 95% intervals.</summary>
    public Coverage LeaveOneOutCoverage => fit.Value.LeaveOneOutCoverage;

    /// <summary>What the scale-factor estimators tried. It is empty for the other estimators.</summary>
    public IReadOnlyList<ScaleFactorTrial> ScaleFactorSearch => [.. Solved.Estimate.ScaleFactorSearch];

    /// <summary>
    /// The start and every round of the iteration of <see cref="Estimator.Helmert"/>, or of that of
    /// <see cref="Estimator.Adaptive"/> at the chosen length. It is empty for other estimators.
    /// </summary>
    public IReadOnlyList<VarianceRound> VarianceRounds => [.. Solved.Estimate.VarianceRounds];

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => [.. fit.Value.Notices];

    /// <summary>The observations that are neither copies nor rejected, sorted by position.</summary>
    public ScalarData KeptData => Solved.Field.Sorted;

    /// <summary>The solved equations, on the observations that were not rejected.</summary>
    internal ScalarModel Solved { get; }

    /// <summary>
    /// Fits a model. With no options, the trend is a plane and the covariance is estimated from the observations.
    /// </summary>
    /// <exception cref="PlumblineException">
    /// The observations cannot give a model: they are too few, collinear or not numbers.
    /// </exception>
    /// <exception cref="ArgumentException">The options contradict themselves.</exception>
    public static CollocationModel Fit(
        ScalarData data,
        CollocationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        cancellationToken.ThrowIfCancellationRequested();
        return new(data, ScalarFit.Run(data, options ?? new(), new(progress, cancellationToken)));
    }

    /// <summary>
    /// Solves a model again from what <see cref="Define"/> gave. Nothing is estimated or validated, so it has no
    /// leave-one-out residuals and no notices.
    /// </summary>
    /// <exception cref="PlumblineException">
    /// The observations do not determine the trend, or are not numbers.
    /// </exception>
    /// <exception cref="ArgumentException">No model can have this definition.</exception>
    public static CollocationModel Restore(
        CollocationDefinition definition,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(definition);
        if (definition.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(definition));

        ScalarModel solved = definition.Solve(new(progress, cancellationToken));
        ScalarFit Unvalidated() =>
            new(solved, Decomposition.Of(solved, validation: null, control: default), Notices: []);
        return new(definition.Data, solved, new(Unvalidated));
    }

    /// <summary>What must be stored for <see cref="Restore"/> to give the same predictions.</summary>
    public CollocationDefinition Define()
    {
        CovarianceEstimate estimate = Solved.Estimate;
        return new(KeptData, Trend, Covariance)
        {
            Terms = Terms,
            Covariates = Covariates,
            Variation = Variation,
            Weights = Solved.Field.Weights?.AsReadOnly(),
            Widening = estimate.Widening,
            Plausible = [.. estimate.Plausible],
            Neighbours = Neighbours,
            Predecessors = Solved.Neighbours?.Predecessors ?? 0,
        };
    }

    /// <summary>
    /// The covariance that the data show, beside what the model expects of them. It is null where the data show none,
    /// as they lie at one position or exactly on their trend.
    /// </summary>
    public Covariogram? ComputeCovariogram() => Covariogram.Of(Solved);

    /// <summary>
    /// The covariance matrix of the errors of the predictions at some positions, in their order and in the square of
    /// the unit of the values. Its diagonal holds the squares of their <see cref="Prediction.Sigma"/>.
    /// </summary>
    /// <remarks>
    /// It takes 8 m² bytes for m positions. For the error of a sum, <see cref="PredictSum"/> needs no matrix.
    /// </remarks>
    /// <exception cref="ArgumentException">The positions are not of the kind that the data have.</exception>
    /// <exception cref="PlumblineException">
    /// A coordinate is not a usable number, or the matrix is too large.
    /// </exception>
    public double[,] ErrorCovariance(
        Locations positions,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireUsable(positions);
        return Solved.ErrorsAt(positions, new(progress, cancellationToken)).Covariance();
    }

    /// <summary>
    /// A weighted sum of the values at some positions, such as a mean, a difference or a volume, and its standard
    /// error. That allows for the correlation of the errors: adding up the variances of near positions gives far too
    /// little.
    /// </summary>
    /// <param name="positions">The positions.</param>
    /// <param name="weights">
    /// One for each position, of either sign. The result has their unit times that of the values.
    /// </param>
    /// <param name="progress">Receives the progress.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <remarks>With the exact solver, its time grows with the square of the number of positions.</remarks>
    /// <exception cref="ArgumentException">
    /// The positions are not of the kind that the data have, or there is not one finite weight for each.
    /// </exception>
    /// <exception cref="PlumblineException">A coordinate is not a usable number.</exception>
    public Prediction PredictSum(
        Locations positions,
        IEnumerable<double> weights,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireUsable(positions);
        ArgumentNullException.ThrowIfNull(weights);
        double[] all = [.. weights];
        if (all.Length != positions.Count || !all.All(double.IsFinite))
            throw new ArgumentException("There must be one finite weight for each position.", nameof(weights));
        return Solved.ErrorsAt(positions, new(progress, cancellationToken)).Sum(all);
    }

    /// <summary>
    /// Css W Css, the covariance of the estimated signal at the observations that were not rejected, in their order.
    /// It describes the estimate and not its error, and is largest where the data are best; the error is
    /// <see cref="Prediction.Sigma"/>.
    /// </summary>
    public double[,] SignalEstimateCovariance(CancellationToken cancellationToken = default) =>
        InInputOrder(Solved.SignalEstimateCovariance(new(Progress: null, cancellationToken)));

    /// <summary>
    /// Cnn W Cnn, the covariance of the estimated noise at the observations that were not rejected, in their order.
    /// </summary>
    public double[,] NoiseEstimateCovariance(CancellationToken cancellationToken = default) =>
        InInputOrder(Solved.NoiseEstimateCovariance(new(Progress: null, cancellationToken)));

    internal override Predictions Evaluate(Locations targets, RunControl control) => Solved.Predict(targets, control);

    internal override double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control) =>
        Solved.ErrorsAt(targets, control).SigmasOfSums(weights);

    /// <summary>A covariate may rightly take the surface beyond its observations.</summary>
    internal override IEnumerable<double> SoundValues() =>
        Covariates.Count > 0 ? [] : KeptData.Values.Where((_, row) => Solved.Field.Weights?[row] is null or 1);

    internal override double NoiseSigmaOf(double? stated) => Solved.NoiseSigmaOf(stated);

    internal override double[] NoiseFactorsAt(Locations positions) =>
        Solved.VarianceFactorsAt(positions, control: default);

    private double[,] InInputOrder(double[][] sorted)
    {
        int[] rows = RowsOfUnrejected();
        var matrix = new double[rows.Length, rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < rows.Length; j++)
                matrix[i, j] = sorted[rows[i]][rows[j]];
        }
        return matrix;
    }

    /// <summary>The row of the equations for each observation that was not rejected. A copy has its original's.</summary>
    private int[] RowsOfUnrejected()
    {
        FittedPoint[] points = fit.Value.Points;
        int[] inModel = Vectors.Where(points.Length, i => points[i].IsInModel);
        var rowOf = new int[points.Length];
        foreach ((int row, int index) in Solved.Field.Order.Index())
            rowOf[inModel[index]] = row;

        int[] unrejected = Vectors.Where(points.Length, i => !points[i].IsRejected);
        return Array.ConvertAll(unrejected, i => rowOf[points[i].CopyOf ?? i]);
    }
}
