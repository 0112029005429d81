namespace Plumbline.Numerics;

/// <summary>How a function changes with a step s from one point, to second order: by gᵀs + sᵀH s/2.</summary>
internal sealed class QuadraticModel
{
    /// <summary>
    /// The step of the finite differences. It is wide, to ride over the rounding noise of a nearly singular likelihood.
    /// </summary>
    private const double Difference = 0.05;

    /// <summary>
    /// The descent has settled when one sweep over all the variables moves them by less than this in all.
    /// </summary>
    private const double SettledMove = 1e-9;

    /// <summary>
    /// A narrow valley takes many sweeps, but they cost nothing beside one evaluation of the function.
    /// </summary>
    private const int MostSweeps = 2000;

    private readonly double[] centre;
    private readonly double[] gradient;
    private readonly double[,] hessian;

    private QuadraticModel(double[] centre, double[] gradient, double[,] hessian)
    {
        this.centre = centre;
        this.gradient = gradient;
        this.hessian = hessian;
    }

    /// <summary>
    /// The model from n (n + 3)/2 evaluations around a point, or null if one of them is not finite. They may be just
    /// outside the bounds of a search, which are preferences and not limits of the function.
    /// </summary>
    public static QuadraticModel? Around(Trial at, Func<double[], double> function)
    {
        int n = at.X.Length;
        double[] up = Vectors.Build(n, i => Shifted(Difference, i));
        double[] down = Vectors.Build(n, i => Shifted(-Difference, i));
        var hessian = new double[n, n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double second = SecondDifference(i, j);
                if (!double.IsFinite(second))
                    return null;
                hessian[i, j] = second / (Difference * Difference);
                hessian[j, i] = hessian[i, j];
            }
        }
        double[] gradient = Vectors.Build(n, i => (up[i] - down[i]) / (2 * Difference));
        return new(at.X, gradient, hessian);

        double SecondDifference(int i, int j) =>
            i == j ? up[i] + down[i] - 2 * at.Value : Shifted(Difference, i, j) - up[i] - up[j] + at.Value;

        double Shifted(double step, params int[] axes)
        {
            double[] x = [.. at.X];
            foreach (int axis in axes)
                x[axis] += step;
            return function(x);
        }
    }

    /// <summary>
    /// A minimum of the model within the bounds, and within a radius of the centre on each axis. It is found by descent
    /// along one axis at a time, which needs no special case for the sides of a box or for a model that is not convex.
    /// </summary>
    public Proposal Minimum(Interval[] bounds, double radius)
    {
        var s = new double[centre.Length];
        double gain = 0;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double moved = 0;
            for (int i = 0; i < s.Length; i++)
            {
                double slope = SlopeAt(s, i);
                double wanted = BestAlong(i, s[i], slope, radius);
                double change = bounds[i].Clamp(centre[i] + wanted) - centre[i] - s[i];
                gain -= change * (slope + hessian[i, i] * change / 2);
                s[i] += change;
                moved += Math.Abs(change);
            }
            if (!(moved > SettledMove))
                break;
        }
        return new(Vectors.Build(s.Length, i => centre[i] + s[i]), gain);
    }

    private double SlopeAt(double[] s, int axis)
    {
        double slope = gradient[axis];
        for (int j = 0; j < s.Length; j++)
            slope += hessian[axis, j] * s[j];
        return slope;
    }

    /// <summary>
    /// The bottom of the parabola along an axis; where that does not curve upwards, its downhill end.
    /// </summary>
    private double BestAlong(int axis, double current, double slope, double radius)
    {
        double curvature = hessian[axis, axis];
        if (curvature > 0)
            return Math.Clamp(current - slope / curvature, -radius, radius);
        return slope > 0 ? -radius : radius;
    }

    /// <summary>A point to try, and how much lower than the centre the model says that it is.</summary>
    public sealed record Proposal(double[] X, double Gain);
}
