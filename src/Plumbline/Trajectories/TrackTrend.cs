using System.Numerics;
using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>
/// The trend of a track: a line in each component, and for a circle one sine that east and north share. That is
/// linearised in the rate about the present estimate. The parameters are the east and north of the centre at the middle
/// time, the arm's real and imaginary part then, the change of the rate, and any drift to the east and north.
/// </summary>
internal sealed record TrackTrend(double Middle, double Rate, Complex Arm, bool IsCircle, bool Drifts)
{
    public double[][] Line(double[] times, bool ofRates = false) =>
        [Vectors.Build(times.Length, _ => ofRates ? 0.0 : 1), [.. times.Select(t => ofRates ? 1 : t - Middle)]];

    /// <summary>The columns for the east (0) or north (1) of a circle, or those of their rates of change.</summary>
    public double[][] Circle(double[] times, int component, bool ofRates = false)
    {
        double[][] columns = Vectors.Build(Drifts ? 7 : 5, _ => new double[times.Length]);
        for (int i = 0; i < times.Length; i++)
        {
            double t = times[i] - Middle;
            Complex turn = Complex.FromPolarCoordinates(1, Rate * t),
                arm = ofRates ? Complex.ImaginaryOne * Rate * turn : turn,
                change = Complex.ImaginaryOne * Arm * (t * arm + (ofRates ? turn : 0));
            (columns[2][i], columns[3][i], columns[4][i]) =
                component == 0 ? (arm.Imaginary, arm.Real, change.Imaginary) : (arm.Real, -arm.Imaginary, change.Real);
            columns[component][i] = ofRates ? 0 : 1;
            if (Drifts)
                columns[5 + component][i] = ofRates ? 1 : t;
        }
        return columns;
    }

    /// <summary>The columns of one component on its own, for its covariance.</summary>
    public double[][] Alone(double[] times, int component) =>
        !IsCircle || component == 2 ? Line(times)
        : Circle(times, component) is var all
            ? [all[component], all[2], all[3], .. Drifts ? [all[5 + component], all[4]] : Array.Empty<double[]>()]
        : [];
}
