using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// The covariance of the observations as a solver takes it: C = Css + Cnn, where Css is
/// <paramref name="SignalVariance"/> times the signal's correlation, and Cnn is <paramref name="NoiseFactor"/> times
/// the problem's noise.
/// </summary>
/// <param name="Signal">The signal's correlation, or null without a signal.</param>
/// <param name="SignalVariance">The factor on that correlation.</param>
/// <param name="NoiseFactor">The factor on the problem's <see cref="NoiseCovariance"/>.</param>
internal sealed record CovarianceModel(ISignalCorrelation? Signal, double SignalVariance, double NoiseFactor)
{
    public bool HasSignal => Signal is not null && SignalVariance > 0;

    public static CovarianceModel NoiseOnly(double noiseFactor) => new(Signal: null, SignalVariance: 0, noiseFactor);

    /// <summary>The model whose C is this one's times a factor.</summary>
    public CovarianceModel Scaled(double factor) => new(Signal, SignalVariance * factor, NoiseFactor * factor);

    /// <summary>Css as plain rows.</summary>
    public double[][] SignalRows(Sites sites)
    {
        var panel = new PanelBlock(sites.Count, Panel.Height);
        var rows = new double[sites.Count][];
        for (int i = 0; i < rows.Length; i++)
        {
            if (i % Panel.Height == 0)
                Signal?.FillPanel(sites, i, sites, sites.Count, SignalVariance, panel[0]);
            rows[i] = panel.GetRow(i % Panel.Height);
        }
        return rows;
    }
}
