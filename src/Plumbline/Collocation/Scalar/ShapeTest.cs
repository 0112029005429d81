using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Tests whether a trend misses the shape of the ground. If it is the whole truth, its residuals are noise, and
/// neighbours are no more alike than strangers. The test needs no stated noise, and blunders do not set it off.
/// </summary>
/// <remarks>
/// It looks through Gaussian windows of four widths, in two ways: for residuals that are alike all over the area, and
/// for one window in which they lie to one side, as over a narrow trough. See <see cref="ResidualWindows"/>.
/// </remarks>
/// <param name="MissesShape">Whether the residuals are too alike for noise.</param>
/// <param name="WorstRow">An observation at the middle of the window in which they lie most to one side.</param>
/// <param name="SumOfSquares">Of the residuals in sigmas, with the blunders cut back.</param>
/// <param name="Freedom">Its degrees of freedom.</param>
internal sealed record ShapeTest(bool MissesShape, int WorstRow, double SumOfSquares, int Freedom)
{
    /// <summary>
    /// The level of the test over the whole area, at each width. With that of the windows, about one sound trend in
    /// twenty fails.
    /// </summary>
    private const double AreaLevel = 0.012;

    /// <summary>The level of the test of the windows, which is shared among their centres.</summary>
    private const double WindowLevel = 0.015;

    /// <summary>With fewer degrees of freedom, residuals have no pattern to show.</summary>
    private const int LeastFreedom = 3;

    /// <summary>Residuals are cut back to so many of their own sigmas, so that no blunder counts for more.</summary>
    private const double CutInSigmas = 2.5;

    /// <summary>The median size of a standard normal variable.</summary>
    private const double NormalMedian = 0.6745;

    /// <summary>Blunders are cut back again while that shrinks the residuals below this share of their size.</summary>
    private const double SettledShare = 0.98;

    /// <summary>Each round takes off most of what a blunder has left, so these are ample.</summary>
    private const int MostRounds = 20;

    /// <summary>The windows' widths, as shares of the points' RMS distance from their middle.</summary>
    private static readonly double[] Widths = [1, 0.5, 0.25, 0.125];

    /// <param name="sites">Where the observations are.</param>
    /// <param name="orthonormal">An orthonormal basis Q of the trend's weighted terms.</param>
    /// <param name="residuals">The residuals over their sigmas.</param>
    public static ShapeTest Run(Sites sites, double[][] orthonormal, double[] residuals) =>
        Judge(sites, orthonormal, WithoutBlunders(orthonormal, residuals), WindowLevel);

    /// <summary>
    /// The same for many local fits, of which the trend is a part. A blunder pulls its own fit aside, and only its
    /// whole residual cancels that. So none is cut back, and no single window is tested.
    /// </summary>
    public static ShapeTest OfLocalFits(Sites sites, double[][] orthonormal, double[] residuals) =>
        Judge(sites, orthonormal, residuals, windowLevel: 0);

    private static ShapeTest Judge(Sites sites, double[][] orthonormal, double[] residuals, double windowLevel)
    {
        int freedom = residuals.Length - orthonormal.Length;
        var passed = new ShapeTest(MissesShape: false, WorstRow: 0, Vectors.Dot(residuals, residuals), freedom);

        // The trend's own error has a sum of squares of one for each term. Its sigma covers any misfit below that.
        if (freedom < LeastFreedom || !(passed.SumOfSquares > orthonormal.Length))
            return passed;

        SiteCells cells = SiteCells.Of(sites);
        if (!(cells.Spread > 0))
            return passed;

        double[][] terms = Array.ConvertAll(orthonormal, cells.Gather);
        double[] gathered = cells.Gather(Vectors.Scaled(residuals, 1 / Math.Sqrt(passed.SumOfSquares)));
        ResidualWindows[] views =
        [
            .. Widths.Select(width => ResidualWindows.Of(cells, width, terms, gathered, freedom)),
        ];

        bool isAlike = views.Any(view => view.ChanceOfLikeness() < AreaLevel);
        (int worstCell, double chance) = views.Select(view => view.WorstWindow()).MinBy(window => window.Chance);
        bool hasTrough = chance < windowLevel / cells.Count;
        return passed with { MissesShape = isAlike || hasTrough, WorstRow = cells.RowIn(worstCell) };
    }

    /// <summary>
    /// The cut residuals of Huber's (1981) fit, by his method of modified residuals. They are orthogonal to the trend.
    /// </summary>
    private static double[] WithoutBlunders(double[][] orthonormal, double[] residuals)
    {
        double[] whole = [.. residuals];
        double[] cut = whole;
        double before = double.PositiveInfinity;
        for (int round = 0; round < MostRounds; round++)
        {
            double limit = CutInSigmas * TypicalSize(whole, orthonormal.Length) / NormalMedian;
            if (!(limit < SettledShare * before))
                break;

            before = limit;
            cut = Array.ConvertAll(whole, residual => Math.Clamp(residual, -limit, limit));
            foreach (double[] column in orthonormal)
            {
                double pull = Vectors.Dot(column, cut);
                Vectors.AddScaled(cut, -pull, column);
                Vectors.AddScaled(whole, -pull, column);
            }
        }
        return cut;
    }

    /// <summary>The median size, without the smallest one for each term, as the fit can make those zero.</summary>
    private static double TypicalSize(double[] residuals, int terms)
    {
        int middle = Math.Min(residuals.Length - 1, (residuals.Length + terms) / 2);
        return residuals.Select(Math.Abs).Order().ElementAt(middle);
    }
}
