using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// A solved problem l = A x + s + n, where C is the covariance of s + n. All else follows from the weight matrix
/// W = C⁻¹ − C⁻¹A (AᵀC⁻¹A)⁻¹ AᵀC⁻¹. It may be used from many threads at once.
/// </summary>
/// <remarks>
/// A target with covariances c to the observations and trend row a has the value aᵀx̂ + cᵀW l. The errors of two
/// targets covary by K − cᵀC⁻¹c′ + gᵀ(AᵀC⁻¹A)⁻¹g′, where K is the covariance of their signals and g = a − AᵀC⁻¹c.
/// The thesis (4.62) and Harmening (13, 14) give the covariance of the estimate instead, which is largest at the data.
/// </remarks>
internal interface ISolution
{
    /// <summary>The trend's parameters x̂ and the likelihood.</summary>
    TrendFit Trend { get; }

    /// <summary>Whether <see cref="SparseColumn"/> gives columns.</summary>
    bool HasSparseColumns => SparseColumn(0) is not null;

    /// <summary>k = W l.</summary>
    double[] Weights();

    /// <summary>The diagonal of W. It is exactly 0 for a row without which the trend is undetermined.</summary>
    DiagonalBlocks WeightDiagonal(RowGrouping grouping, RunControl control);

    /// <summary>W v for each vector v.</summary>
    double[][] ApplyWeight(double[][] vectors, RunControl control);

    /// <summary>The elements of a column of W that are not negligible, by row, if those are few; else null.</summary>
    Dictionary<int, double>? SparseColumn(int row) => null;

    /// <summary>
    /// Trend plus signal at the targets, and the variance of its error. No target's result depends on the others.
    /// </summary>
    /// <param name="targets">The targets.</param>
    /// <param name="design">Their rows of A, by columns.</param>
    /// <param name="control">For cancellation.</param>
    /// <param name="group">
    /// A divisor of <see cref="Panel.Height"/>. Each run of so many targets is at one place, and gets its whole
    /// covariance matrix.
    /// </param>
    TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1);

    /// <summary>
    /// The joint covariance Σ of the errors of <see cref="Predict"/>, the trend's uncertainty included, by rows. Its
    /// diagonal holds the variances that <see cref="Predict"/> gives. It takes 8 m² bytes for m targets.
    /// </summary>
    /// <param name="targets">
    /// Targets of a kind that could be observed. A signal need not know how two derivatives at different places covary.
    /// </param>
    /// <param name="design">Their rows of A, by columns.</param>
    /// <param name="control">For progress and cancellation.</param>
    double[][] ErrorCovariance(Sites targets, double[][] design, RunControl control);

    /// <summary>
    /// The variance wᵀΣw of the error of a weighted sum of predictions, such as a volume or a change. The
    /// <see cref="ErrorCovariance"/> Σ is never formed, so the memory grows only in proportion to the targets.
    /// </summary>
    /// <param name="targets">As for <see cref="ErrorCovariance"/>.</param>
    /// <param name="design">Their rows of A, by columns.</param>
    /// <param name="weights">w: one for each target, of either sign.</param>
    /// <param name="control">For progress and cancellation.</param>
    double VarianceOfSum(Sites targets, double[][] design, double[] weights, RunControl control);

    /// <summary>The same for each of several sets of weights.</summary>
    double[] VariancesOfSums(Sites targets, double[][] design, double[][] weights, RunControl control) =>
        Array.ConvertAll(weights, set => VarianceOfSum(targets, design, set, control));

    /// <summary>Lets go of what only a fit and its validation need. Whatever needs it later makes it again.</summary>
    void Trim() { }
}
