using System.Numerics;
using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>The circle of a track model, each value with a sigma that allows for the correlated errors. The centre is that at the middle time.</summary>
/// <param name="East">Of the centre.</param>
/// <param name="North">Of the centre.</param>
/// <param name="Up">Of the antenna.</param>
/// <param name="Radius">In metres.</param>
/// <param name="Rate">In degrees a second, clockwise.</param>
/// <param name="Azimuth">From the centre to the antenna at the first epoch, in degrees.</param>
internal sealed record ScannerPose(
    Prediction East,
    Prediction North,
    Prediction Up,
    Prediction Radius,
    Prediction Rate,
    Prediction Azimuth
)
{
    /// <summary>How many degrees the first epochs are ahead of the steady turn, as after a late start; zero unless that is beyond doubt. It is in the azimuth's sigma.</summary>
    public double Lead { get; private init; }

    public static ScannerPose Of(TrackModel model)
    {
        double[] x = model.FitOf(0).Coefficients;
        (Complex arm, double rate, double back) = (
            new(x[2], x[3]),
            model.Trend.Rate + x[4],
            model.Track.Times[0] - model.Trend.Middle
        );
        double radius = arm.Magnitude,
            lead = LeadOf(model, radius);
        return new(
            new(x[0], model.SigmaOf(0, 1)),
            new(x[1], model.SigmaOf(0, 0, 1)),
            new(model.FitOf(2).Coefficients[0], model.SigmaOf(2, 1)),
            new(radius, model.SigmaOf(0, 0, 0, x[2] / radius, x[3] / radius)),
            new(double.RadiansToDegrees(rate), double.RadiansToDegrees(model.SigmaOf(0, 0, 0, 0, 0, 1))),
            new(
                (double.RadiansToDegrees(arm.Phase + rate * back) % 360 + 360) % 360,
                double.Hypot(
                    lead,
                    double.RadiansToDegrees(
                        model.SigmaOf(0, 0, 0, -x[3] / radius / radius, x[2] / radius / radius, back)
                    )
                )
            )
        )
        {
            Lead = lead,
        };
    }

    /// <summary>The rows of the scanner-to-world matrix of a levelled scanner with right-handed axes and z up.</summary>
    /// <param name="offset">The antenna in the scanner's frame at the first epoch.</param>
    public double[][] Matrix(Vector3D offset)
    {
        (double sin, double cos) = Math.SinCos(
            double.DegreesToRadians(90 - Azimuth.Value) - Math.Atan2(offset.Y, offset.X)
        );
        return
        [
            [cos, -sin, 0, East.Value],
            [sin, cos, 0, North.Value],
            [0, 0, 1, Up.Value - offset.Z],
            [0, 0, 0, 1],
        ];
    }

    /// <summary>
    /// Runs a <see cref="CircleFilter"/> through the track, and a random walk for the height. Each time gets only the epochs
    /// up to it; the rough start and the noise levels are the model's.
    /// </summary>
    public Motion Filter(TrackFit fit, double[] times, RunControl control)
    {
        (Track track, CovarianceModel[] models) = (fit.Model.Track, fit.Model.Covariances);
        double interval = track.Interval;
        double Wander(int c) =>
            models[c].Signal is StationarySignal s
                ? 2
                    * models[c].SignalVariance
                    * (1 - s.Family.At(Math.Min(1, 10 * interval / s.Length)))
                    / Math.Min(s.Length, 10 * interval)
                : 0;
        double Variance(int c, int i) =>
            Math.Max(1e-16, models[c].NoiseFactor * Math.Pow(track.Sigmas?[c][i] / fit.TypicalSigmas?[c] ?? 1, 2));
        var filter = new CircleFilter(
            track.Times[0],
            new(new(East.Value, North.Value), Radius.Value, Azimuth.Value, Rate.Value),
            Math.Sqrt((Wander(0) + Wander(1)) / 2)
        );
        var motion = new Motion(
            Motion.Unknown(times.Length),
            Motion.Unknown(times.Length),
            Motion.Unknown(times.Length)
        );
        (double up, double upVariance, double last, double upWander, int next) = (
            0,
            1e10,
            track.Times[0],
            Wander(2),
            0
        );
        foreach (
            int k in Enumerable.Range(0, times.Length).Where(k => times[k] >= track.Times[0]).OrderBy(k => times[k])
        )
        {
            control.Cancellation.ThrowIfCancellationRequested();
            for (; next < track.Count && track.Times[next] <= times[k]; next++)
            {
                if (fit.IsGross[next])
                    continue;
                filter.Update(
                    track.Times[next],
                    new(track.Values[0][next], track.Values[1][next]),
                    Math.Sqrt((Variance(0, next) + Variance(1, next)) / 2)
                );
                double gain = (upVariance + upWander * (track.Times[next] - last)) is var prior
                    ? prior / (prior + Variance(2, next))
                    : 0;
                (up, upVariance, last) = (
                    up + gain * (track.Values[2][next] - up),
                    gain * Variance(2, next),
                    track.Times[next]
                );
            }
            ((Prediction east, Prediction north), CircleState state) = (filter.Predict(times[k]), filter.State);
            double rate = double.DegreesToRadians(state.AngularRate);
            (motion.Values[0][k], motion.Sigmas[0][k], motion.Rates[0][k]) = (
                east.Value,
                east.Sigma,
                rate * (north.Value - state.Centre.Northing)
            );
            (motion.Values[1][k], motion.Sigmas[1][k], motion.Rates[1][k]) = (
                north.Value,
                north.Sigma,
                -rate * (east.Value - state.Centre.Easting)
            );
            (motion.Values[2][k], motion.Sigmas[2][k], motion.Rates[2][k]) = (
                up,
                Math.Sqrt(upVariance + upWander * (times[k] - last)),
                0
            );
        }
        return motion;
    }

    // The residuals along the track are cut into stretches of several lengths. After a late start the first stretch is
    // too high, and falls too steeply, for the scatter of them all.
    private static double LeadOf(TrackModel model, double radius)
    {
        Track track = model.Track.Count > 50_000 ? model.Track.Take(Vectors.Build(50_000, i => i)) : model.Track;
        double[][] trend = Vectors.Build(2, c => model.TrendAt(track.Times, c)),
            rates = Vectors.Build(2, c => model.TrendAt(track.Times, c, ofRates: true));
        double[] along = Vectors.Build(track.Count, i =>
            ((track.Values[0][i] - trend[0][i]) * rates[0][i] + (track.Values[1][i] - trend[1][i]) * rates[1][i])
            / double.Hypot(rates[0][i], rates[1][i])
        );
        static bool StandsOut(double[] all) =>
            Vectors.Median(all) is var usual
            && all[0] - usual > 4.5 * 1.4826 * Vectors.Median(all.Select(x => Math.Abs(x - usual))) + 1e-6;
        for (int length = 6; 20 * length <= along.Length; length *= 2)
        {
            double[][] stretches = [.. along.Chunk(length).Take(along.Length / length)];
            double[] means = [.. stretches.Select(stretch => stretch.Average())],
                falls =
                [.. stretches.Select(stretch => stretch[..(length / 2)].Average() - stretch[(length / 2)..].Average())];
            if (StandsOut(means) || StandsOut(falls))
                return double.RadiansToDegrees(Math.Max(along[..6].Average(), Math.Max(means[0], falls[0]))) / radius;
        }
        return 0;
    }
}
