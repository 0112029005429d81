using Plumbline.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>An adjustment whose lines have been searched for blunders, and rid of them if that was asked for.</summary>
/// <param name="Adjustment">The adjustment without the rejected lines.</param>
/// <param name="Alpha">The level of each line's test.</param>
/// <param name="Suspects">The lines that fail it, the worst first.</param>
/// <param name="Rejected">The indices of the lines that were dropped.</param>
/// <param name="Tests">The test of every line. A rejected one keeps the w that it failed with.</param>
internal sealed record LineScreening(
    Adjustment Adjustment,
    double Alpha,
    IReadOnlyList<SuspectLine> Suspects,
    IReadOnlySet<int> Rejected,
    Reliability[] Tests
)
{
    /// <summary>The level that is usual for the w-test since Baarda.</summary>
    public const double UsualAlpha = 0.001;

    /// <summary>The indices of the suspects, and of the lines that cannot be told from one.</summary>
    public IReadOnlySet<int> Flagged { get; } =
        Suspects.SelectMany(suspect => suspect.Twins.Append(suspect.Line)).ToHashSet();

    public double CriticalW { get; } = Quantiles.TwoSidedNormal(Alpha);

    /// <summary>A minimal detectable bias in units of <see cref="Reliability.BiasSigma"/>.</summary>
    public double DetectableShift { get; } = DataSnooping.DetectableShift(Alpha);

    public static LineScreening Run(NumberedNetwork network, GraphDatum datum, LevelOptions options, RunControl control)
    {
        // Bonferroni's bound keeps a large network from raising more false alarms than a small one.
        int count = network.Lines.Count;
        double alpha = options.LineAlpha ?? Math.Min(UsualAlpha, options.Alpha / count);

        HashSet<int> none = [];
        Adjustment ofAll = network.Adjust(datum, none);
        List<SuspectLine> suspects = DataSnooping.Find(ofAll, alpha, network.Weighting.IsAssumed, control);
        if (!options.RejectOutliers || suspects.Count == 0)
            return new(ofAll, alpha, suspects, none, Vectors.Build(count, ofAll.TestLine));

        HashSet<int> rejected = [.. suspects.Select(suspect => suspect.Line)];
        Adjustment ofRest = network.Adjust(datum, rejected);
        return new(ofRest, alpha, suspects, rejected, TestsAfterRejection(ofAll, ofRest, rejected));
    }

    private static Reliability[] TestsAfterRejection(Adjustment ofAll, Adjustment ofRest, HashSet<int> rejected)
    {
        var tests = new Reliability[ofAll.Graph.Lines.Length];
        int kept = 0;
        for (int k = 0; k < tests.Length; k++)
        {
            if (!rejected.Contains(k))
            {
                tests[k] = ofRest.TestLine(kept++);
                continue;
            }

            GraphLine line = ofAll.Graph.Lines[k];
            double residual = line.Dh - ofRest.Heights[line.To] + ofRest.Heights[line.From];
            tests[k] = ofAll.TestLine(k) with { Residual = residual, Redundancy = double.NaN };
        }
        return tests;
    }
}
