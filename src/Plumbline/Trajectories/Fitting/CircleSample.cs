using System.Numerics;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>Some epochs of a track, to which a steady turn of any given frequency is fitted by least squares.</summary>
/// <param name="times">In seconds from the middle of the track.</param>
/// <param name="points">North + i east.</param>
/// <param name="binWidth">The radians a second of a frequency of 1.</param>
internal sealed class CircleSample(double[] times, Complex[] points, double binWidth)
{
    /// <summary>Stands for the logarithm of zero, and is below that of any other double.</summary>
    private const double PerfectFit = -1000;

    /// <summary>Keeps the arm finite where the turn cannot be told from the centre.</summary>
    private const double LeastNorm = 1e-300;

    public CircleSample Take(int[] epochs) => new(Vectors.Take(times, epochs), Vectors.Take(points, epochs), binWidth);

    /// <summary>The logarithm of the sum of the squared residuals.</summary>
    public double Misfit(double frequency)
    {
        double squares = Fit(frequency).Residuals.Sum(residual => residual * residual);
        return squares > 0 ? Math.Log(squares) : PerfectFit;
    }

    /// <summary>
    /// Fits z = c + d t + a u, with u = exp(iωt), and with d = 0 on few turns. Once the line c + d t is taken out of
    /// both z and u, the arm is a = Σ ū z / Σ |u|².
    /// </summary>
    public TurnFit Fit(double frequency)
    {
        double rate = frequency * binWidth;
        bool drifts = Math.Abs(frequency) >= RoughCircle.FewestTurnsForDrift;
        Complex[] u = LessCentre(Array.ConvertAll(times, t => Complex.FromPolarCoordinates(1, rate * t)), drifts);
        Complex[] z = LessCentre(points, drifts);

        Complex product = 0;
        double norm = LeastNorm;
        for (int i = 0; i < times.Length; i++)
        {
            product += Complex.Conjugate(u[i]) * z[i];
            norm += (Complex.Conjugate(u[i]) * u[i]).Real;
        }

        Complex arm = product / norm;
        return new(arm, Vectors.Build(times.Length, i => (z[i] - arm * u[i]).Magnitude));
    }

    /// <summary>A series less its mean, and less its slope in time if the centre drifts.</summary>
    private Complex[] LessCentre(Complex[] series, bool drifts)
    {
        double meanTime = times.Average();
        Complex sum = 0;
        Complex moment = 0;
        double spread = 0;
        for (int i = 0; i < series.Length; i++)
        {
            double t = times[i] - meanTime;
            sum += series[i];
            moment += series[i] * t;
            spread += t * t;
        }

        Complex mean = sum / series.Length;
        Complex slope = drifts ? moment / spread : 0;
        return Vectors.Build(series.Length, i => series[i] - mean - slope * (times[i] - meanTime));
    }

    /// <param name="Arm">From the centre to the antenna at the middle of the track.</param>
    /// <param name="Residuals">The distance of each epoch from the fitted turn.</param>
    public sealed record TurnFit(Complex Arm, double[] Residuals);
}
