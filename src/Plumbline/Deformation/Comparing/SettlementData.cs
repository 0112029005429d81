using Plumbline.Levelling;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>The displacements that a settlement rests on: those of the marks that have a position.</summary>
internal sealed class SettlementData
{
    /// <summary>
    /// The covariance is singular, as the datum's mean has no error. Independent noise of this share of the mean
    /// variance makes it regular, and changes no sigma noticeably.
    /// </summary>
    private const double TraceOfNoise = 1e-7;

    private readonly EpochSeries series;
    private readonly EpochSpan whole;

    /// <summary>The marks that both ends of the span have.</summary>
    private readonly int[] complete;
    private readonly PartialMarks[] partial;
    private readonly PartialMarks[] leftOut;

    private SettlementData(EpochSeries series, EpochSpan whole, int[] complete, PartialMarks[] partial)
    {
        this.series = series;
        this.whole = whole;
        this.complete = complete;
        this.partial = Array.FindAll(partial, group => group.CanBeCarried);
        leftOut = [.. partial.Except(this.partial)];
    }

    /// <summary>The marks in the order of the data.</summary>
    public IReadOnlyList<string> Ids => series.Marks.IdsOf([.. complete, .. partial.SelectMany(group => group.Marks)]);

    private IReadOnlyList<string> Unplaced { get; init; } = [];

    public static SettlementData Of(EpochSeries series, int epoch, MarkPositions positions, RunControl control)
    {
        var whole = new EpochSpan(From: 0, epoch);
        int[] marks = Vectors.Where(series.Marks.Count, mark => series.EpochsOf(mark).Count(seen => seen <= epoch) > 1);
        int[] placed = [.. marks.Where(mark => positions.Contains(series.Marks.IdOf(mark)))];
        int[] complete = [.. placed.Where(mark => series.SpanOf(mark, epoch) == whole)];
        IReadOnlyList<string> unplaced = series.Marks.IdsOf(marks.Except(placed));
        if (complete.Length < 2)
        {
            const string Cause = "Collocation needs the positions of the marks that both epochs have.";
            throw new PlumblineException(new Notice("missing-column", Cause) { Ids = unplaced });
        }
        return new(series, whole, complete, PartialMarks.OfAll(series, whole, placed.Except(complete), control))
        {
            Unplaced = unplaced,
        };
    }

    /// <summary>The displacements with their full a priori covariance.</summary>
    public ScalarData Observations(MarkPositions positions, RunControl control)
    {
        double[][] ofComplete = series.Covariance(complete, whole, control);
        MarkEstimate[] carried = [.. partial.SelectMany(group => group.Marks.Select(mark => Carry(mark, group)))];
        int n = complete.Length;
        double Covariance(int i, int j)
        {
            if (i < n && j < n)
                return ofComplete[i][j];
            return i == j ? Math.Pow(carried[i - n].Sigma, 2) : 0;
        }

        double[] values =
        [
            .. complete.Select(mark => series.Displacement(mark, whole).Value),
            .. carried.Select(mark => mark.Value),
        ];
        double trace = TraceOfNoise * ofComplete.Select((row, i) => row[i]).Average();
        double[] sigmas = Vectors.Build(values.Length, i => Math.Sqrt(Math.Max(0, Covariance(i, i)) + trace));
        return new(positions.Locate(Ids), values, sigmas)
        {
            Correlation = (i, j) => Covariance(i, j) / (sigmas[i] * sigmas[j]),
        };
    }

    public IEnumerable<Notice> Notices()
    {
        if (Unplaced.Count > 0)
        {
            string message = $"Without a position, and so left out of the settlement: {Wording.List(Unplaced)}.";
            yield return new("marks-without-position", message) { Ids = Unplaced };
        }
        foreach (PartialMarks group in partial)
            yield return NoticeOf(group);
        foreach (PartialMarks group in leftOut)
            yield return LeftOut(group);
    }

    private Notice LeftOut(PartialMarks group)
    {
        IReadOnlyList<string> ids = series.Marks.IdsOf(group.Marks);
        string message =
            $"{Opening(group)} They are left out of the settlement, since the other marks moved otherwise outside that time.";
        return new("marks-not-carried", message) { Remedy = "Those two epochs alone would use them.", Ids = ids };
    }

    private string Opening(PartialMarks group) =>
        $"Levelled only from {series.Epochs[group.Span.From].Name} to {series.Epochs[group.Span.To].Name}: "
        + $"{Wording.List(series.Marks.IdsOf(group.Marks))}.";

    private Notice NoticeOf(PartialMarks group)
    {
        IReadOnlyList<string> ids = series.Marks.IdsOf(group.Marks);
        double largest = group.Marks.Max(mark => Math.Abs(series.Displacement(mark, group.Span).Value));
        string doubt = LevelWording.Millimetres(largest * Math.Sqrt(group.FactorVariance));
        string message =
            $"{Opening(group)} For the settlement of the whole time, those displacements are multiplied by "
            + $"{Wording.Fixed(group.Factor, 2)}, as the other marks suggest. Near them that is in doubt by up to {doubt}, beyond the sigma.";
        return new("marks-carried", message) { Remedy = "Those two epochs alone need no such guess.", Ids = ids };
    }

    /// <summary>
    /// The error of the factor is left to the notice. As noise that the marks share, it would let the collocation
    /// explain away the very bowl that they show.
    /// </summary>
    private MarkEstimate Carry(int mark, PartialMarks group)
    {
        MarkEstimate within = series.Displacement(mark, group.Span);
        double unexplained = Math.Sqrt(group.Unexplained / series.Test.VarianceFactor);
        return new(group.Factor * within.Value, double.Hypot(group.Factor * within.Sigma, unexplained));
    }
}
