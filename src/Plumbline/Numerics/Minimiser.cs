namespace Plumbline.Numerics;

/// <summary>A closed range of a search variable.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public double Clamp(double x) => Math.Clamp(x, Low, High);
}

/// <summary>A point of a search and the function's value there.</summary>
internal sealed record Trial(double[] X, double Value);

/// <summary>
/// Minimises a smooth, costly function of a few variables within bounds: Newton's method in a trust region, with
/// derivatives from wide finite differences. Variables should be scaled so that a change of 1 is large, as
/// logarithms are. The wide step rides over the rounding noise of a nearly singular likelihood, and in two variables
/// an iteration costs six evaluations. The function may return infinity where it is undefined.
/// </summary>
internal static class Minimiser
{
    private const double Step = 0.05;

    /// <summary>The best point of a grid with the given values on each axis.</summary>
    public static Trial Scan(Func<double[], double> function, double[][] axes)
    {
        IEnumerable<double[]> points =
        [
            [],
        ];
        foreach (double[] axis in axes)
            points = points.SelectMany(head => axis.Select(last => (double[])[.. head, last]));
        return points.Select(x => new Trial(x, function(x))).MinBy(trial => trial.Value)!;
    }

    /// <summary>Stops when an iteration gains less than <paramref name="tolerance"/>.</summary>
    public static Trial Refine(
        Func<double[], double> function,
        Trial start,
        Interval[] bounds,
        double tolerance,
        int maxIterations = 40
    )
    {
        Trial best = start;
        double radius = 2;
        for (
            int iteration = 0;
            iteration < maxIterations && bounds.Length > 0 && double.IsFinite(best.Value);
            iteration++
        )
        {
            if (Differentiate(function, best) is not var (gradient, hessian))
                break;
            double before = best.Value;
            for (int attempt = 0; attempt < 5; attempt++)
            {
                (double[] x, double promised) = ModelMinimum(best.X, gradient, hessian, bounds, radius);
                if (!(promised > tolerance * 1e-3))
                    return best;
                double value = function(x),
                    length = x.Zip(best.X, (a, b) => Math.Abs(a - b)).Max();
                if (value < before)
                {
                    best = new(x, value);
                    if (before - value > 0.7 * promised)
                        radius = Math.Max(radius, Math.Min(4, 2 * length));
                    break;
                }
                if (promised < tolerance)
                    return best;
                radius = length / 3;
            }
            if (before - best.Value < tolerance)
                break;
        }
        return best;
    }

    // The differences may step just outside the bounds, which are preferences and not limits of the function.
    private static (double[] Gradient, double[,] Hessian)? Differentiate(Func<double[], double> function, Trial at)
    {
        int n = at.X.Length;
        double Shifted(double step, params int[] axes) =>
            function(Vectors.Build(n, i => at.X[i] + (axes.Contains(i) ? step : 0)));
        double[] up = Vectors.Build(n, i => Shifted(Step, i)),
            down = Vectors.Build(n, i => Shifted(-Step, i));
        var hessian = new double[n, n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double difference =
                    i == j ? up[i] + down[i] - 2 * at.Value : Shifted(Step, i, j) - up[i] - up[j] + at.Value;
                if (!double.IsFinite(difference))
                    return null;
                hessian[i, j] = hessian[j, i] = difference / (Step * Step);
            }
        }
        return (Vectors.Build(n, i => (up[i] - down[i]) / (2 * Step)), hessian);
    }

    // Coordinate descent on the quadratic model: it is exact on a box, whether or not the model is convex.
    private static (double[] X, double Gain) ModelMinimum(
        double[] x,
        double[] g,
        double[,] h,
        Interval[] bounds,
        double radius
    )
    {
        int n = x.Length;
        var s = new double[n];
        double gain = 0,
            moved = 1;
        for (int sweep = 0; sweep < 2000 && moved > 1e-9; sweep++)
        {
            moved = 0;
            for (int i = 0; i < n; i++)
            {
                double slope = g[i];
                for (int j = 0; j < n; j++)
                    slope += h[i, j] * s[j];
                double wanted =
                    h[i, i] > 0 ? s[i] - slope / h[i, i]
                    : slope > 0 ? -radius
                    : radius;
                double change = bounds[i].Clamp(x[i] + Math.Clamp(wanted, -radius, radius)) - x[i] - s[i];
                gain -= change * (slope + h[i, i] * change / 2);
                s[i] += change;
                moved += Math.Abs(change);
            }
        }
        return (Vectors.Build(n, i => x[i] + s[i]), gain);
    }
}
