using Plumbline.Numerics;

namespace Plumbline;

/// <summary>
/// A forward-only extended Kalman filter for a GNSS antenna on a rotating scanner: the real-time counterpart of a
/// collocation. It keeps no epochs, and is for one thread.
/// </summary>
/// <remarks>
/// Harmening, Paffenholz and Alkhatib compare their collocation with such a filter, but do not specify it. Here the
/// state is the centre (E, N), the radius r, the azimuth α and its rate ω, and an epoch observes E + r sin α and N + r
/// cos α. The centre is a random walk, which lets it follow the receiver's correlated errors.
/// </remarks>
public sealed class CircleFilter
{
    // The places in the state. Its angles are in radians.
    private const int CentreEast = 0;
    private const int CentreNorth = 1;
    private const int Radius = 2;
    private const int Azimuth = 3;
    private const int Rate = 4;
    private const int StateSize = 5;

    /// <summary>The 20° to which the start is known, in radians.</summary>
    private const double StartAzimuthSigma = 0.35;

    private readonly double[] state;
    private readonly double[][] covariance;

    /// <summary>The variance that each coordinate of the centre gains in a second.</summary>
    private readonly double wander;

    private double now;

    /// <summary>Starts from a rough circle: good to about a third of its radius, 20° and a tenth of its rate.</summary>
    /// <param name="time">The time of that state, in seconds.</param>
    /// <param name="start">The rough circle.</param>
    /// <param name="wanderSigma">How far the correlated errors wander in one second, in metres.</param>
    /// <exception cref="ArgumentException">A number is not finite, or the radius is not above zero.</exception>
    public CircleFilter(double time, CircleState start, double wanderSigma)
    {
        double azimuth = double.DegreesToRadians(start.Azimuth);
        double rate = double.DegreesToRadians(start.AngularRate);
        state = [start.Centre.Easting, start.Centre.Northing, start.Radius, azimuth, rate];
        if (!(start.Radius > 0 && wanderSigma >= 0 && double.IsFinite(time + wanderSigma + state.Sum())))
            throw new ArgumentException("The circle needs finite numbers and a radius above zero.", nameof(start));

        double lengthSigma = start.Radius / 3;
        covariance = Uncorrelated([lengthSigma, lengthSigma, lengthSigma, StartAzimuthSigma, rate / 10]);
        wander = wanderSigma * wanderSigma;
        now = time;
    }

    /// <summary>The state at the last epoch.</summary>
    public CircleState State
    {
        get
        {
            var centre = new PlanarPosition(state[CentreEast], state[CentreNorth]);
            double azimuth = (double.RadiansToDegrees(state[Azimuth]) % 360 + 360) % 360;
            return new(centre, state[Radius], azimuth, double.RadiansToDegrees(state[Rate]));
        }
    }

    /// <summary>Takes in an epoch.</summary>
    /// <param name="time">In seconds, and no earlier than the last.</param>
    /// <param name="observed">The antenna's position, in metres.</param>
    /// <param name="sigma">That of the white noise in each coordinate, in metres.</param>
    /// <exception cref="ArgumentException">
    /// A number is not finite, sigma is not above zero, or time goes back.
    /// </exception>
    public void Update(double time, PlanarPosition observed, double sigma)
    {
        if (!(time >= now && sigma > 0 && double.IsFinite(time + sigma + observed.Easting + observed.Northing)))
        {
            throw new ArgumentException(
                "An epoch needs finite numbers, a sigma above zero, and a time no earlier than the last."
            );
        }

        AdvanceTo(time);
        Correct(CentreEast, observed.Easting, sigma);
        Correct(CentreNorth, observed.Northing, sigma);
    }

    /// <summary>
    /// The antenna's east and north at a time in seconds, from the epochs so far. They are in metres.
    /// </summary>
    public (Prediction Easting, Prediction Northing) Predict(double time) =>
        (PredictCoordinate(CentreEast, time - now), PredictCoordinate(CentreNorth, time - now));

    private static double[][] Uncorrelated(double[] sigmas)
    {
        double[][] matrix = Vectors.Build(StateSize, _ => new double[StateSize]);
        for (int i = 0; i < StateSize; i++)
            matrix[i][i] = sigmas[i] * sigmas[i];
        return matrix;
    }

    /// <summary>x ← F x and P ← F P Fᵀ + Q, where F adds step · ω to α, and Q is the wander of the centre.</summary>
    private void AdvanceTo(double time)
    {
        double step = time - now;
        now = time;
        state[Azimuth] += step * state[Rate];

        Vectors.AddScaled(covariance[Azimuth], step, covariance[Rate]);
        foreach (double[] row in covariance)
            row[Azimuth] += step * row[Rate];
        covariance[CentreEast][CentreEast] += wander * step;
        covariance[CentreNorth][CentreNorth] += wander * step;
    }

    /// <summary>
    /// With the gradient h, k = P h and s = hᵀk + σ²: x ← x + k (observed − expected) / s and P ← P − k kᵀ / s.
    /// </summary>
    private void Correct(int coordinate, double observed, double sigma)
    {
        Span<double> h = stackalloc double[StateSize];
        Span<double> k = stackalloc double[StateSize];
        double expected = Linearise(coordinate, ahead: 0, h);
        MultiplyByCovariance(h, k);
        double s = Vectors.Dot(k, h) + sigma * sigma;

        Vectors.AddScaled(state, (observed - expected) / s, k);
        for (int i = 0; i < StateSize; i++)
            Vectors.AddScaled(covariance[i], -k[i] / s, k);
    }

    /// <summary>Its variance is hᵀ P h, and what the centre wanders meanwhile.</summary>
    private Prediction PredictCoordinate(int coordinate, double ahead)
    {
        Span<double> h = stackalloc double[StateSize];
        Span<double> k = stackalloc double[StateSize];
        double value = Linearise(coordinate, ahead, h);
        MultiplyByCovariance(h, k);
        double variance = Math.Max(0, Vectors.Dot(h, k)) + wander * Math.Abs(ahead);
        return new(value, Math.Sqrt(variance));
    }

    /// <summary>One coordinate of the antenna, some seconds after the last epoch.</summary>
    /// <param name="coordinate"><see cref="CentreEast"/> or <see cref="CentreNorth"/>.</param>
    /// <param name="ahead">The seconds.</param>
    /// <param name="gradient">Receives the coordinate's derivatives by the state.</param>
    private double Linearise(int coordinate, double ahead, Span<double> gradient)
    {
        (double sin, double cos) = Math.SinCos(state[Azimuth] + ahead * state[Rate]);
        double outward = coordinate == CentreEast ? sin : cos;
        double forward = coordinate == CentreEast ? cos : -sin;

        gradient.Clear();
        gradient[coordinate] = 1;
        gradient[Radius] = outward;
        gradient[Azimuth] = state[Radius] * forward;
        gradient[Rate] = gradient[Azimuth] * ahead;
        return state[coordinate] + state[Radius] * outward;
    }

    private void MultiplyByCovariance(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int i = 0; i < StateSize; i++)
            product[i] = Vectors.Dot(covariance[i], vector);
    }
}
