using System.Numerics;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Standing;

/// <summary>
/// The angle of a track about the circle that its positions lie on, whatever their times. The circle is Kåsa's (1976)
/// algebraic fit, x² + y² = 2 a x + 2 b y + c, which is biased on short arcs but keeps the order of the angles.
/// </summary>
/// <param name="Times">The times of the epochs that lie near the circle.</param>
/// <param name="Angles">Their angles in radians, which run on past a whole turn.</param>
/// <param name="Noise">The sigma of an angle, judged by the distances from the circle.</param>
internal sealed record AngleSeries(double[] Times, double[] Angles, double Noise)
{
    /// <summary>So many epochs give the circle well enough, however long the track is.</summary>
    private const int SampleSize = 1500;

    /// <summary>The share of the epochs that shows the extent of the track, with the wildest left out.</summary>
    private const double ShareOfExtent = 0.95;

    /// <summary>Epochs beyond so many times that extent are kept out of the first fit.</summary>
    private const double FarthestInExtents = 1.5;

    /// <summary>In median distances from the circle. An epoch beyond this is a gross error.</summary>
    private const double GrossDistance = 7;

    /// <summary>Each pass is free of the gross errors that the one before has shown.</summary>
    private const int Passes = 3;

    /// <summary>In radii. On a track without noise, rounding would otherwise count.</summary>
    private const double LeastDistance = 1e-9;

    /// <summary>In radians. A track that strays further from its circle shows no standstill by its angles.</summary>
    private const double MostNoise = 0.15;

    /// <summary>The median size of a standard normal variable.</summary>
    private const double NormalMedian = 0.6745;

    /// <summary>Null if the positions lie on no circle.</summary>
    public static AngleSeries? Of(LocalTrack track)
    {
        Complex PointOf(int i) => new(track.Positions.North[i], track.Positions.East[i]);

        int stride = 1 + track.Count / SampleSize;
        Complex[] sample = WithoutFarPoints([
            .. Enumerable.Range(0, track.Count / stride).Select(k => PointOf(k * stride)),
        ]);
        Circle circle = default;
        double typical = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            circle = Circle.Through(sample);
            typical = Math.Max(LeastDistance * circle.Radius, Vectors.Median(sample.Select(circle.DistanceOf)));
            sample = Array.FindAll(sample, point => circle.DistanceOf(point) <= GrossDistance * typical);
            if (sample.Length == 0)
                return null;
        }

        double noise = typical / NormalMedian / circle.Radius;
        if (!(noise < MostNoise))
            return null;

        int[] near = Vectors.Where(track.Count, i => circle.DistanceOf(PointOf(i)) <= GrossDistance * typical);
        double[] angles = Array.ConvertAll(near, i => (PointOf(i) - circle.Centre).Phase);
        for (int k = 1; k < angles.Length; k++)
            angles[k] = angles[k - 1] + Math.IEEERemainder(angles[k] - angles[k - 1], Math.Tau);
        return new(Vectors.Take(track.Times.Unwrap(), near), angles, noise);
    }

    private static Complex[] WithoutFarPoints(Complex[] points)
    {
        var middle = new Complex(
            Vectors.Median(points.Select(z => z.Real)),
            Vectors.Median(points.Select(z => z.Imaginary))
        );
        double[] distances = [.. points.Select(z => (z - middle).Magnitude).Order()];
        double reach = FarthestInExtents * distances[(int)(ShareOfExtent * (points.Length - 1))];
        return Array.FindAll(points, z => (z - middle).Magnitude <= reach);
    }

    private readonly record struct Circle(Complex Centre, double Radius)
    {
        /// <summary>Its centre and radius are NaN if the points lie on one line.</summary>
        public static Circle Through(Complex[] points)
        {
            Complex mean = points.Aggregate(Complex.Add) / points.Length;
            double[] x = Array.ConvertAll(points, z => (z - mean).Real);
            double[] y = Array.ConvertAll(points, z => (z - mean).Imaginary);
            double[] squares = Vectors.Build(points.Length, i => x[i] * x[i] + y[i] * y[i]);

            (double xx, double xy, double yy) = (Vectors.Dot(x, x), Vectors.Dot(x, y), Vectors.Dot(y, y));
            (double xs, double ys) = (Vectors.Dot(x, squares), Vectors.Dot(y, squares));
            Complex offset = new Complex(yy * xs - xy * ys, xx * ys - xy * xs) / (2 * (xx * yy - xy * xy));
            return new(mean + offset, Math.Sqrt(squares.Average() + Math.Pow(offset.Magnitude, 2)));
        }

        public double DistanceOf(Complex point) => Math.Abs((point - Centre).Magnitude - Radius);
    }
}
