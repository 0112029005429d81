using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Volumes;

/// <summary>
/// Finds where further shots would cut the variance of a sum most. One at x takes Cov(e(x), sum)² / (σ²(x) + noise) off
/// it, and the shots are picked one after the other.
/// </summary>
/// <remarks>
/// It only ranks places, so the errors' covariance is approximated, at a cost that no size of survey changes. Each
/// keeps its own sigma, and is correlated as far as the distance d to the points around it, by the kernel of Paciorek and
/// Schervish (2006): ρ = 2 d d′ / (d² + d′²) exp(−r² / (d² + d′²)).
/// </remarks>
internal sealed class ShotAdvice
{
    /// <summary>The points whose RMS distance is d: the fewest that can surround a place.</summary>
    private const int PointsAround = 3;

    private readonly PlanePoint[] at;
    private readonly double[] sigmas;
    private readonly double[] reaches;

    private ShotAdvice(PlanePoint[] at, double[] sigmas, double[] reaches)
    {
        this.at = at;
        this.sigmas = sigmas;
        this.reaches = reaches;
    }

    /// <summary>Up to so many of the sum's own places, the best first. There are none for a method without sigma.</summary>
    public static Locations For(HeightSum sum, Surface ground, int count)
    {
        FlatFrame frame = FlatFrame.Around(ground.Sites);
        PlanePoint[] at = frame.ToPlane(sum.At);
        KdTree points = Collocation.Sites.InPlane(frame.ToPlane(ground.Sites)).BuildTree();
        double noise = Math.Pow(ground.NoiseSigmaOf(stated: null), 2);

        var advice = new ShotAdvice(at, sum.Sigmas, Array.ConvertAll(at, place => ReachAt(place, points)));
        return sum.At.Take([.. advice.Pick(sum.Weights, double.IsNaN(noise) ? 0 : noise).Take(count)]);
    }

    private static double ReachAt(PlanePoint place, KdTree points)
    {
        var squares = new double[Math.Min(PointsAround, points.Count)];
        points.Nearest(place.X, place.Y, 0, new int[squares.Length], squares);
        return Math.Sqrt(squares.Average()) + 1e-100;
    }

    private double[] Column(int i) => Vectors.Build(at.Length, j => Covariance(i, j));

    private double Covariance(int i, int j)
    {
        double squares = reaches[i] * reaches[i] + reaches[j] * reaches[j];
        PlanePoint apart = at[i] - at[j];
        return sigmas[i] * sigmas[j] * 2 * reaches[i] * reaches[j] / squares * Math.Exp(-apart.Dot(apart) / squares);
    }

    /// <summary>Each pick is one step of a pivoted Cholesky factorisation, which conditions the errors on its shot.</summary>
    private IEnumerable<int> Pick(double[] weights, double noise)
    {
        double[] withSum = Vectors.Build(at.Length, i => Vectors.Dot(Column(i), weights));
        double[] variances = Array.ConvertAll(sigmas, sigma => sigma * sigma);
        double Gain(int i) => variances[i] > 0 ? withSum[i] * withSum[i] / (variances[i] + noise) : 0;

        List<double[]> factors = [];
        while (Enumerable.Range(0, at.Length).MaxBy(Gain) is int best && Gain(best) > 0)
        {
            yield return best;
            double[] column = Column(best);
            foreach (double[] earlier in factors)
                Vectors.AddScaled(column, -earlier[best], earlier);

            double[] factor = Vectors.Scaled(column, 1 / Math.Sqrt(variances[best] + noise));
            Vectors.AddScaled(withSum, -Vectors.Dot(factor, weights), factor);
            for (int i = 0; i < at.Length; i++)
                variances[i] -= factor[i] * factor[i];
            variances[best] = 0;
            factors.Add(factor);
        }
    }
}
