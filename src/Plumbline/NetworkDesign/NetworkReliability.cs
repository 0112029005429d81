using System.Collections.Immutable;
using Plumbline.Levelling.Snooping;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>
/// How well the marks of a network check each other under a polynomial, if all weigh the same. Impact factors and
/// partial redundancies are those of Holst, Eling and Kuhlmann (2013), eqs. 12 to 15; the detectable blunder and its
/// effect are Baarda's. Each is listed by <see cref="NetworkPlan.Marks"/>, with NaN for a mark that takes no part.
/// </summary>
public sealed class NetworkReliability
{
    /// <summary>The level of the test for a blunder, which is the customary one for a single observation.</summary>
    private const double TestLevel = 0.001;

    /// <summary>δ₀: the shift of a standardised residual that such a test finds with a power of 80%.</summary>
    private static readonly double DetectableShift = DataSnooping.DetectableShift(TestLevel);

    private readonly double noiseSigma;

    internal NetworkReliability(double[] impacts, double noiseSigma)
    {
        Impacts = impacts.Freeze();
        this.noiseSigma = noiseSigma;
    }

    /// <summary>
    /// The impact factors h, from 0 to 1: the share of a mark's own value in the surface at its place. A blunder at a
    /// mark near 1 cannot be seen.
    /// </summary>
    public ImmutableArray<double> Impacts { get; }

    /// <summary>The mean of the partial redundancies 1 − h, which is 1 − u/n for u terms and n marks.</summary>
    public double MeanRedundancy => 1 - ImpactsOfMembers.Average();

    /// <summary>The largest impact factor.</summary>
    public double LargestImpact => ImpactsOfMembers.Max();

    /// <summary>
    /// The standard deviation of the impact factors over their mean. It is 0 if all marks matter equally.
    /// </summary>
    public double ImpactVariation
    {
        get
        {
            double mean = ImpactsOfMembers.Average();
            return Vectors.Rms(ImpactsOfMembers.Select(h => h - mean)) / mean;
        }
    }

    private IEnumerable<double> ImpactsOfMembers => Impacts.Where(double.IsFinite);

    /// <summary>
    /// The internal reliability δ₀ σ / √(1 − h): the least blunder at a mark that a test at 0.1% finds four times in
    /// five, in the unit of the values.
    /// </summary>
    public double DetectableBlunder(int mark) => DetectableShift * noiseSigma / Math.Sqrt(1 - Impacts[mark]);

    /// <summary>
    /// The external reliability δ₀ √(h / (1 − h)): how far such a blunder moves the surface if it is not found, in the
    /// surface's own sigmas.
    /// </summary>
    public double BlunderEffect(int mark)
    {
        double h = Impacts[mark];
        return DetectableShift * Math.Sqrt(h / (1 - h));
    }
}
