using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>One kind of signal that a <see cref="RemlSearch"/> may choose, such as "anisotropic Matérn 3/2".</summary>
/// <param name="Shape">Makes the signal from its shape variables.</param>
/// <param name="Bounds">The bounds of those variables.</param>
/// <param name="Starts">For each variable, the values to scan for a start.</param>
internal sealed record SignalCandidate(Func<double[], ISignalCorrelation> Shape, Interval[] Bounds, double[][] Starts)
{
    /// <summary>
    /// The deviance by which a generalisation must beat BIC, so that it is kept only where it is clearly needed.
    /// </summary>
    private const double ClearMargin = 6;

    /// <summary>The deviance that it must gain before it is preferred.</summary>
    public double Penalty { get; init; }

    /// <summary>
    /// Its weight among the <see cref="PlausibleModels"/>, before the data are seen. It plays no part in the choice of
    /// the best.
    /// </summary>
    public double Prior { get; init; } = 1;

    /// <summary>The candidate that this one generalises by further variables, and equals where those are 0.</summary>
    public SignalCandidate? Extends { get; init; }

    /// <summary>A generalisation by further variables, which is tried only if this candidate leads.</summary>
    public SignalCandidate? Elaboration { get; init; }

    /// <summary>A candidate whose shape is given, so that only its variances are left to find.</summary>
    public static SignalCandidate Fixed(ISignalCorrelation signal) => new(_ => signal, Bounds: [], Starts: []);

    /// <summary>What two more parameters must gain on so many rows: ln n for each by BIC, and the margin.</summary>
    public static double PenaltyOfTwo(int rows) => 2 * Math.Log(rows) + ClearMargin;
}
