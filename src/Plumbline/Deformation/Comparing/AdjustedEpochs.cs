using Plumbline.Levelling;
using Plumbline.Levelling.Snooping;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>The epochs of a network, weighted by one rule and each adjusted free, before they are compared.</summary>
/// <param name="Given">The epochs as the user gave them.</param>
/// <param name="Networks">The adjustment of each.</param>
/// <param name="Marks">The numbers that the marks have in all epochs.</param>
/// <param name="Variances">The variance that each is given.</param>
internal sealed record AdjustedEpochs(
    LevelEpoch[] Given,
    LevelNetwork[] Networks,
    MarkNumbers Marks,
    EpochVariances Variances
)
{
    public LineWeighting Weighting => Networks[0].Weighting;

    /// <summary>The global test of all together.</summary>
    public GlobalTest PooledTest => GlobalTest.Pooled([.. Networks.Select(network => network.GlobalTest)]);

    public bool AreDated => Given.All(epoch => epoch.Year is not null);

    public static AdjustedEpochs Of(LevelEpoch[] epochs, LevelOptions options, RunControl control)
    {
        LevelLine[] lines = [.. epochs.SelectMany(epoch => epoch.Survey.Lines)];
        LineWeighting weighting = LineWeighting.Choose(lines, options.Precision);
        NumberedNetwork[] numbered =
        [
            .. epochs.Select(epoch => NumberedNetwork.Of(epoch.Survey.Lines, weighting, epoch.Name)),
        ];
        TestLevels levels = TestLevels.For(numbered.Sum(network => network.Lines.Count), options, weighting);
        LevelNetwork[] networks = Array.ConvertAll(numbered, network =>
            LevelNetwork.AdjustEpoch(network, options, levels, control)
        );
        GlobalTest[] tests = Array.ConvertAll(networks, network => network.GlobalTest);
        return new(epochs, networks, MarkNumbers.Of(lines), EpochVariances.Of(tests, weighting.IsAssumed));
    }

    /// <summary>Brings the epochs into one datum.</summary>
    public EpochSeries Join(DisplacementDatum datum, RunControl control)
    {
        FreeEpoch[] free = Vectors.Build(Networks.Length, OnCommonNumbers);
        HashSet<int> usable = datum.Among(Marks);
        EpochComparison Compared(int epoch) =>
            EpochComparison.Of(free, epoch, usable) ?? throw WithoutPartner(epoch, datum);

        EpochComparison[] comparisons = [.. Enumerable.Range(1, free.Length - 1).Select(Compared)];
        return EpochSeries.Join(free, comparisons, Marks, datum, Variances.Test, control);
    }

    private FreeEpoch OnCommonNumbers(int epoch) =>
        new(Networks[epoch].Adjustment, [.. Networks[epoch].Numbers.Ids.Select(id => Marks[id])])
        {
            Name = Given[epoch].Name,
            Time = AreDated ? Given[epoch].Year!.Value : epoch,
            VarianceFactor = Variances.Factors[epoch],
            OwnFreedom = Variances.HasOwnVariance(epoch)
                ? EpochVariances.StudentFreedom(Networks[epoch].GlobalTest)
                : null,
        };

    private PlumblineException WithoutPartner(int epoch, DisplacementDatum datum)
    {
        IReadOnlyList<string> ids = Networks[epoch].Numbers.Ids;
        string mark = datum.Marks.Count > 0 ? "mark of the datum" : "mark";
        string message =
            $"Epoch {Given[epoch].Name} shares no {mark} with an earlier one. Its marks are {Wording.List(ids)}.";
        return new(new Notice("undetermined", message) { Ids = ids });
    }
}
