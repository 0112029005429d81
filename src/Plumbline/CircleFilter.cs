using Plumbline.Numerics;

namespace Plumbline;

/// <summary>The state of an antenna that turns on a circle, as a <see cref="CircleFilter"/> has it. Lengths are in metres.</summary>
/// <param name="Centre">The centre of the circle.</param>
/// <param name="Radius">Its radius.</param>
/// <param name="Azimuth">From the centre to the antenna, in degrees clockwise from north.</param>
/// <param name="AngularRate">In degrees a second, clockwise positive.</param>
public readonly record struct CircleState(PlanarPosition Centre, double Radius, double Azimuth, double AngularRate);

/// <summary>
/// A forward-only extended Kalman filter for a GNSS antenna on a rotating scanner: the real-time counterpart of a
/// collocation. The centre is a random walk, which lets it follow the receiver's correlated errors. It keeps no
/// epochs, and is for one thread.
/// </summary>
public sealed class CircleFilter
{
    // The east and north of the centre, the radius, the azimuth and its rate.
    private readonly double[] state;
    private readonly double[][] covariance;
    private readonly double wander;
    private double now;

    /// <summary>Starts from a rough circle: good to about a third of its radius, 20° and a tenth of its rate.</summary>
    /// <param name="time">The time of that state, in seconds.</param>
    /// <param name="start">The rough circle.</param>
    /// <param name="wanderSigma">How far the correlated errors wander in one second, in metres.</param>
    public CircleFilter(double time, CircleState start, double wanderSigma)
    {
        if (
            !(
                start.Radius > 0
                && wanderSigma >= 0
                && double.IsFinite(
                    time
                        + wanderSigma
                        + start.Radius
                        + start.Azimuth
                        + start.AngularRate
                        + start.Centre.Easting
                        + start.Centre.Northing
                )
            )
        )
        {
            throw new ArgumentException("The circle needs finite numbers and a radius above zero.", nameof(start));
        }
        (now, wander, state) = (
            time,
            wanderSigma * wanderSigma,
            [
                start.Centre.Easting,
                start.Centre.Northing,
                start.Radius,
                double.DegreesToRadians(start.Azimuth),
                double.DegreesToRadians(start.AngularRate),
            ]
        );
        double[] sigmas = [start.Radius / 3, start.Radius / 3, start.Radius / 3, 0.35, state[4] / 10];
        covariance = Vectors.Build(5, i => Vectors.Scaled(Vectors.Unit(5, i), sigmas[i] * sigmas[i]));
    }

    /// <summary>The state at the last epoch.</summary>
    public CircleState State =>
        new(
            new(state[0], state[1]),
            state[2],
            (double.RadiansToDegrees(state[3]) % 360 + 360) % 360,
            double.RadiansToDegrees(state[4])
        );

    /// <summary>Takes in an epoch, no earlier than the last, with the sigma of its white noise in each coordinate.</summary>
    public void Update(double time, PlanarPosition observed, double sigma)
    {
        if (!(time >= now && sigma > 0 && double.IsFinite(time + sigma + observed.Easting + observed.Northing)))
            throw new ArgumentException(
                "An epoch needs finite numbers, a sigma above zero, and a time no earlier than the last."
            );
        double step = time - now;
        (now, state[3]) = (time, state[3] + step * state[4]);
        Vectors.AddScaled(covariance[3], step, covariance[4]);
        foreach (double[] row in covariance)
            row[3] += step * row[4];
        (covariance[0][0], covariance[1][1]) = (covariance[0][0] + wander * step, covariance[1][1] + wander * step);
        for (int c = 0; c < 2; c++)
        {
            (double value, double[] h) = Observe(c, 0);
            double[] gain = [.. covariance.Select(row => Vectors.Dot(row, h))];
            double variance = Vectors.Dot(gain, h) + sigma * sigma;
            Vectors.AddScaled(state, ((c == 0 ? observed.Easting : observed.Northing) - value) / variance, gain);
            for (int i = 0; i < 5; i++)
                Vectors.AddScaled(covariance[i], -gain[i] / variance, gain);
        }
    }

    /// <summary>The antenna's east and north at a time, from the epochs so far.</summary>
    public (Prediction Easting, Prediction Northing) Predict(double time)
    {
        Prediction Of(int c) =>
            Observe(c, time - now) is var (value, h)
                ? new(
                    value,
                    Math.Sqrt(
                        Math.Max(0, Vectors.Dot(h, [.. covariance.Select(row => Vectors.Dot(row, h))]))
                            + wander * Math.Abs(time - now)
                    )
                )
                : default;
        return (Of(0), Of(1));
    }

    private (double Value, double[] Gradient) Observe(int component, double ahead)
    {
        (double sin, double cos) = Math.SinCos(state[3] + ahead * state[4]);
        (double along, double across) = component == 0 ? (sin, state[2] * cos) : (cos, -state[2] * sin);
        return (state[component] + state[2] * along, [1 - component, component, along, across, across * ahead]);
    }
}
