using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>What held a levelling network in place. All marks are given by their ids.</summary>
public sealed class AdjustedDatum
{
    private AdjustedDatum() { }

    /// <summary>Which kind of datum it is.</summary>
    public DatumKind Kind { get; private init; }

    /// <summary>The marks whose heights were held.</summary>
    public IReadOnlyList<string> FixedMarks { get; private init; } = [];

    /// <summary>The marks whose given heights were observations.</summary>
    public IReadOnlyList<string> WeightedMarks { get; private init; } = [];

    /// <summary>The marks that a free network was chosen to rest on; none if it rests on all, or is not free.</summary>
    public IReadOnlyList<string> FreeMarks { get; private init; } = [];

    /// <summary>The marks whose approximate heights a free network keeps the mean of; none if it has none.</summary>
    public IReadOnlyList<string> ApproximateMarks { get; private init; } = [];

    /// <summary>The mark from which the heights of a free network count, if it has no approximate ones.</summary>
    public string? ZeroMark { get; private init; }

    internal static AdjustedDatum Of(DatumKind kind, Adjustment adjustment, MarkNumbers numbers)
    {
        GraphDatum datum = adjustment.Datum;
        bool countsFromZero = datum.IsFree && adjustment.Anchors.Length == 0;
        return new()
        {
            Kind = kind,
            FixedMarks = numbers.IdsOf(datum.Fixed.Keys),
            WeightedMarks = numbers.IdsOf(datum.Weighted.SelectMany(block => block.Marks)),
            FreeMarks = numbers.IdsOf(datum.Marks ?? []),
            ApproximateMarks = numbers.IdsOf(datum.Approximate.Keys.Intersect(adjustment.Anchors)),
            ZeroMark = countsFromZero ? numbers.IdOf(adjustment.DatumMarks[0]) : null,
        };
    }
}
