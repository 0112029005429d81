using Plumbline.Levelling;
using Plumbline.Levelling.Solving;

namespace Plumbline.Deformation.Comparing;

/// <summary>The epochs of a network, weighted by one rule and each adjusted free, before they are compared.</summary>
/// <param name="Given">The epochs as the user gave them.</param>
/// <param name="Networks">The adjustment of each.</param>
/// <param name="Marks">The numbers that the marks have in all epochs.</param>
/// <param name="PooledTest">The global test of all together.</param>
internal sealed record AdjustedEpochs(
    LevelEpoch[] Given,
    LevelNetwork[] Networks,
    MarkNumbers Marks,
    GlobalTest PooledTest
)
{
    public LineWeighting Weighting => Networks[0].Weighting;

    /// <summary>The date of each epoch; null unless all have one.</summary>
    public double[]? Years =>
        Given.All(epoch => epoch.Year is not null) ? [.. Given.Select(epoch => epoch.Year!.Value)] : null;

    public static AdjustedEpochs Of(LevelEpoch[] epochs, LevelOptions options, RunControl control)
    {
        LevelLine[] lines = [.. epochs.SelectMany(epoch => epoch.Survey.Lines)];
        LineWeighting weighting = LineWeighting.Choose(lines, options.Precision);
        NumberedNetwork[] numbered =
        [
            .. epochs.Select(epoch => NumberedNetwork.Of(epoch.Survey.Lines, weighting, epoch.Name)),
        ];
        LevelNetwork[] networks = [.. numbered.Select(network => LevelNetwork.AdjustEpoch(network, options, control))];
        GlobalTest pooled = GlobalTest.Of([.. networks.Select(network => network.Adjustment)], options.Alpha);
        return new(epochs, networks, MarkNumbers.Of(lines), pooled);
    }

    /// <summary>Brings the epochs into one datum.</summary>
    public EpochSeries Join(DisplacementDatum datum, RunControl control)
    {
        FreeEpoch[] free = Array.ConvertAll(Networks, OnCommonNumbers);
        HashSet<int>? given = datum.Among(Marks);
        for (int epoch = 1; epoch < free.Length; epoch++)
        {
            if (EpochComparison.PartnerOf(free, epoch, given) is null)
                throw WithoutPartner(epoch, datum);
        }
        return EpochSeries.Join(free, Marks, given, DisplacementTest.Choose(PooledTest, Weighting.IsAssumed), control);
    }

    private FreeEpoch OnCommonNumbers(LevelNetwork network) =>
        new(network.Adjustment, [.. network.Numbers.Ids.Select(id => Marks[id])]);

    private PlumblineException WithoutPartner(int epoch, DisplacementDatum datum)
    {
        IReadOnlyList<string> ids = Networks[epoch].Numbers.Ids;
        string mark = datum.Kind == DisplacementDatumKind.Named ? "mark of the datum" : "mark";
        string message =
            $"Epoch {Given[epoch].Name} shares no {mark} with an earlier one. Its marks are {Wording.List(ids)}.";
        return new(new Notice("undetermined", message) { Ids = ids });
    }
}
