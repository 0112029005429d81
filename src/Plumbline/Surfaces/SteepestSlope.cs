using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Plumbline.Collocation;

namespace Plumbline.Surfaces;

/// <summary>
/// Heights from contour lines (Leberl and Olsen 1982): of the four lines through a point, along the axes and their
/// bisectors, the steepest between its nearest contours is interpolated linearly. Inside a closed top contour the
/// surface is flat, and there is no value where no line meets a contour on both sides.
/// </summary>
internal sealed class SteepestSlope : Interpolator
{
    private readonly STRtree<int> segments = new();
    private readonly double step,
        reach;

    public SteepestSlope(ScalarData data, int[] lines)
        : base(data)
    {
        for (int i = 1; i < At.Count; i++)
        {
            if (lines[i] == lines[i - 1])
                segments.Insert(new(At.X[i - 1], At.X[i], At.Y[i - 1], At.Y[i]), i);
        }
        segments.Build();
        reach = 2 * double.Hypot(At.X.Max() - At.X.Min(), At.Y.Max() - At.Y.Min());
        step = reach / 2 / Math.Sqrt(At.Count);
    }

    protected override double ValueAt(double x, double y)
    {
        (double value, double steepest) = (double.NaN, -1);
        for (int k = 0; k < 4; k++)
        {
            (double sin, double cos) = double.SinCosPi(k / 4.0);
            if (Cast(x, y, cos, sin) is not var (ahead, there))
                continue;
            if (ahead < 1e-9 * step)
                return there;
            if (Cast(x, y, -cos, -sin) is not var (behind, back))
                continue;
            double slope = (there - back) / (ahead + behind);
            if (Math.Abs(slope) > steepest)
                (value, steepest) = (back + slope * behind, Math.Abs(slope));
        }
        return value;
    }

    protected override double Without(int point) => double.NaN;

    private (double Distance, double Value)? Cast(double x, double y, double dx, double dy)
    {
        for (
            double from = -1e-9 * step, to = step;
            from < reach && step > 0;
            (from, to) = (to, to + Math.Max(step, to / 4))
        )
        {
            (double Distance, double Value)? best = null;
            foreach (int i in segments.Query(new Envelope(x + from * dx, x + to * dx, y + from * dy, y + to * dy)))
            {
                (double ax, double ay, double bx, double by) = (
                    At.X[i - 1] - x,
                    At.Y[i - 1] - y,
                    At.X[i] - x,
                    At.Y[i] - y
                );
                (double a, double b) = (ax * dy - ay * dx, bx * dy - by * dx);
                if (a * b > 0 || a == b)
                    continue;
                double distance = (a * (bx * dx + by * dy) - b * (ax * dx + ay * dy)) / (a - b);
                if (distance >= from && distance <= (best?.Distance ?? to))
                    best = (distance, Data.Values[i]);
            }
            if (best is not null)
                return best;
        }
        return null;
    }
}
