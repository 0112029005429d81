namespace Plumbline.Numerics;

/// <summary>
/// Minimises a smooth, costly function of a few variables within bounds: Newton's method in a trust region (Nocedal and
/// Wright, 2006, chapter 4), on a <see cref="QuadraticModel"/> from finite differences. The region is a box and not a
/// ball, so that it and the bounds are one constraint.
/// </summary>
/// <remarks>
/// Variables should be scaled so that a change of 1 is large, as logarithms are. The function may return infinity where
/// it is undefined.
/// </remarks>
internal sealed class Minimiser
{
    // The half-width of the trust region, at the start and at most. For a logarithm these are factors of 7 and 55.
    private const double FirstRadius = 2;
    private const double LargestRadius = 4;

    /// <summary>A step that gains more than this share of what the model promised shows that the model holds.</summary>
    private const double GoodShare = 0.7;

    /// <summary>After such a step, the radius is at least this many times its length.</summary>
    private const double Growth = 2;

    /// <summary>After a step that gains nothing, the radius is its length divided by this.</summary>
    private const double Shrinkage = 3;

    /// <summary>
    /// The steps tried with one model. By the last, the radius is about as small as the model's differences.
    /// </summary>
    private const int MostAttempts = 5;

    /// <summary>A step that promises less than this share of the tolerance is not worth even one evaluation.</summary>
    private const double NegligibleShare = 1e-3;

    private readonly Func<double[], double> function;
    private readonly Interval[] bounds;
    private readonly double tolerance;
    private Trial best;
    private double radius = FirstRadius;

    private Minimiser(Func<double[], double> function, Trial start, Interval[] bounds, double tolerance)
    {
        this.function = function;
        this.bounds = bounds;
        this.tolerance = tolerance;
        best = start;
    }

    /// <summary>The best point of a grid with the given values on each axis; of equally good ones, the first.</summary>
    public static Trial Scan(Func<double[], double> function, double[][] axes)
    {
        List<double[]> points = [Array.Empty<double>()];
        foreach (double[] axis in axes)
            points = Extend(points, axis);
        return points.Select(x => new Trial(x, function(x))).MinBy(trial => trial.Value)!;
    }

    /// <summary>The local minimum that is reached from a start. It is never worse than the start.</summary>
    /// <param name="function">The function.</param>
    /// <param name="start">A point within the bounds, with its value.</param>
    /// <param name="bounds">The range of each variable.</param>
    /// <param name="tolerance">The search stops when an iteration gains less than this positive amount.</param>
    /// <param name="maxIterations">It stops after so many iterations at the latest.</param>
    public static Trial Refine(
        Func<double[], double> function,
        Trial start,
        Interval[] bounds,
        double tolerance,
        int maxIterations = 40
    )
    {
        if (bounds.Length == 0)
            return start;
        var search = new Minimiser(function, start, bounds, tolerance);
        for (int iteration = 0; iteration < maxIterations; iteration++)
        {
            if (!search.Iterate())
                break;
        }
        return search.best;
    }

    /// <summary>Each point with each value of one more axis after it.</summary>
    private static List<double[]> Extend(List<double[]> points, double[] axis)
    {
        var longer = new List<double[]>(points.Count * axis.Length);
        foreach (double[] point in points)
        {
            foreach (double value in axis)
                longer.Add([.. point, value]);
        }
        return longer;
    }

    /// <summary>Fits a model at the best point and steps to a better one. It returns whether to go on.</summary>
    private bool Iterate()
    {
        double before = best.Value;
        if (!double.IsFinite(before) || QuadraticModel.Around(best, function) is not { } model)
            return false;
        return TryStep(model) && before - best.Value >= tolerance;
    }

    /// <summary>Tries ever shorter steps until one gains, or until they promise too little.</summary>
    private bool TryStep(QuadraticModel model)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            (double[] x, double promised) = model.Minimum(bounds, radius);
            if (!(promised > tolerance * NegligibleShare))
                return false;

            double value = function(x);
            double length = x.Zip(best.X, (to, from) => Math.Abs(to - from)).Max();
            if (value < best.Value)
            {
                if (best.Value - value > GoodShare * promised)
                    radius = Math.Max(radius, Math.Min(LargestRadius, Growth * length));
                best = new(x, value);
                return true;
            }
            if (promised < tolerance)
                return false;
            radius = length / Shrinkage;
        }
        return false;
    }
}
