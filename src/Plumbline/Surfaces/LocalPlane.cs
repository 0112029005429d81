using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>
/// Observations in the plane that touches the ground at their centroid, where the methods without a sigma work. It runs
/// their formulas on all cores.
/// </summary>
internal sealed class LocalPlane
{
    /// <summary>Enough points to outweigh the cost of handing out a task.</summary>
    private const int PointsInTask = 256;

    private readonly LocalFrame frame;

    private LocalPlane(LocalFrame frame, Sites sites, double[] values)
    {
        this.frame = frame;
        Sites = sites;
        Values = values;
    }

    public Sites Sites { get; }

    public double[] X => Sites.X;

    public double[] Y => Sites.Y;

    public double[] Values { get; }

    public int Count => Values.Length;

    public static LocalPlane Of(ScalarData data)
    {
        LocalFrame frame = LocalFrame.Around(data.Locations);
        return new(frame, Sites.Of(data.Locations, frame), data.Values.Unwrap());
    }

    /// <summary>A search tree that ignores the curvature of the Earth, as the methods do.</summary>
    public KdTree BuildTree() => new(X, Y, new double[Count]);

    /// <summary>A formula's value at each target, with NaN for the sigmas.</summary>
    public Predictions Predict(Locations targets, Func<double, double, double> valueAt, RunControl control)
    {
        Sites at = Sites.Of(targets, frame);
        double[] values = OnAllCores(at.Count, i => valueAt(at.X[i], at.Y[i]), control);
        return new(values, Vectors.Build(at.Count, _ => double.NaN));
    }

    /// <param name="valueWithout">The value at an observation, from the others.</param>
    /// <param name="control">For progress and cancellation.</param>
    public CrossValidation LeaveEachOut(Func<int, double> valueWithout, RunControl control)
    {
        double[] residuals = OnAllCores(Count, i => Values[i] - valueWithout(i), control);
        return new(residuals, ofKept: residuals);
    }

    private static double[] OnAllCores(int count, Func<int, double> value, RunControl control)
    {
        var values = new double[count];
        void Fill(int task)
        {
            int end = Math.Min(count, (task + 1) * PointsInTask);
            for (int i = task * PointsInTask; i < end; i++)
                values[i] = value(i);
        }

        control.ForEach((count + PointsInTask - 1) / PointsInTask, () => Fill, "Interpolating");
        return values;
    }
}
