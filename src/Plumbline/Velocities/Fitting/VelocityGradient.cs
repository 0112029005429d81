using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>The four derivatives of the velocity at one target, split into strain and rotation.</summary>
internal readonly ref struct VelocityGradient(PredictedRows rows)
{
    private readonly PredictedRows rows = rows;

    public double Exx => rows[VelocityRow.EastAlongEast];

    public double Eyy => rows[VelocityRow.NorthAlongNorth];

    public double Exy => (rows[VelocityRow.EastAlongNorth] + rows[VelocityRow.NorthAlongEast]) / 2;

    public double Rotation => (rows[VelocityRow.NorthAlongEast] - rows[VelocityRow.EastAlongNorth]) / 2;

    /// <summary>
    /// The sigma of a sum of <see cref="Exx"/>, <see cref="Eyy"/>, <see cref="Exy"/> and <see cref="Rotation"/> with
    /// these factors. It is √(gᵀ C g), where g holds the sum's factors on the four derivatives.
    /// </summary>
    public double SigmaOf(double exx = 0, double eyy = 0, double exy = 0, double rotation = 0)
    {
        ReadOnlySpan<VelocityRow> derivatives =
        [
            VelocityRow.EastAlongEast,
            VelocityRow.EastAlongNorth,
            VelocityRow.NorthAlongEast,
            VelocityRow.NorthAlongNorth,
        ];
        ReadOnlySpan<double> g = [exx, (exy - rotation) / 2, (exy + rotation) / 2, eyy];

        double variance = 0;
        for (int i = 0; i < g.Length; i++)
        {
            for (int j = 0; j < g.Length; j++)
                variance += g[i] * g[j] * rows.Covariance(derivatives[i], derivatives[j]);
        }
        return Math.Sqrt(Math.Max(0, variance));
    }
}
