using Plumbline.Deformation.Comparing;
using Plumbline.Levelling;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>
/// By how much the height differences changed between the first epoch and a later one, on the lines that both have.
/// This is the δy of Wiśniewski and Kamiński (2020). It is immutable.
/// </summary>
public sealed class LineChanges
{
    private LineChanges(MarkGraph graph, int[] datum, DisplacementTest test)
    {
        Graph = graph;
        Datum = datum;
        Test = test;
    }

    /// <summary>The index of the later epoch.</summary>
    public int Epoch { get; private init; }

    /// <summary>The ids of the marks that the lines join.</summary>
    public IReadOnlyList<string> Marks { get; private init; } = [];

    /// <summary>
    /// The lines, each with its change as <see cref="LevelLine.Dh"/> and the sigma of that. The runs of a section have
    /// been averaged in each epoch.
    /// </summary>
    public IReadOnlyList<LevelLine> Lines { get; private init; } = [];

    /// <summary>The ids of the marks that both epochs have, but on no line that both have.</summary>
    public IReadOnlyList<string> MarksLeftOut { get; private init; } = [];

    /// <summary>The lines, with their marks numbered as in <see cref="Marks"/>.</summary>
    internal MarkGraph Graph { get; }

    /// <summary>The marks of the datum, on those numbers.</summary>
    internal int[] Datum { get; }

    internal DisplacementTest Test { get; }

    internal static LineChanges Of(EpochSeries series, int epoch, DisplacementTest test)
    {
        GraphLine[] changes = [.. Differences(series.Epochs[0], series.Epochs[epoch])];
        int[] marks = [.. changes.Select(line => line.From).Union(changes.Select(line => line.To)).Order()];
        IReadOnlyList<string> ids = series.Marks.IdsOf(marks);

        GraphLine Renumbered(GraphLine line) =>
            new(Array.BinarySearch(marks, line.From), Array.BinarySearch(marks, line.To), line.Dh, line.Sigma);
        var graph = new MarkGraph(marks.Length, Array.ConvertAll(changes, Renumbered));
        int[] datum = Vectors.Where(marks.Length, i => series.DatumOf(epoch).Contains(marks[i]));
        RequireOneNetwork(graph, datum, ids);

        LevelLine Named(GraphLine line) => new(ids[line.From], ids[line.To], line.Dh) { Sigma = line.Sigma };
        return new(graph, datum, test)
        {
            Epoch = epoch,
            Marks = ids,
            Lines = [.. graph.Lines.Select(Named)],
            MarksLeftOut = series.Marks.IdsOf(series.Epochs[epoch].Marks.Where(series.Epochs[0].Has).Except(marks)),
        };
    }

    /// <summary>The sigma of each mark's displacement by plain least squares, from the stated sigmas.</summary>
    internal double[] StatedSigmas() => Adjustment.Solve(Graph, GraphDatum.Free with { Marks = Datum }).HeightSigmas();

    private static IEnumerable<GraphLine> Differences(FreeEpoch before, FreeEpoch after)
    {
        var later = new Dictionary<(int From, int To), GraphLine>();
        foreach (GraphLine section in after.Sections())
        {
            later[(section.From, section.To)] = section;
            later[(section.To, section.From)] = section.Reversed();
        }
        foreach (GraphLine first in before.Sections())
        {
            if (later.TryGetValue((first.From, first.To), out GraphLine second))
                yield return new(first.From, first.To, second.Dh - first.Dh, double.Hypot(first.Sigma, second.Sigma));
        }
    }

    private static void RequireOneNetwork(MarkGraph graph, int[] datum, IReadOnlyList<string> ids)
    {
        if (datum.Length == 0)
            throw Unusable("reach no mark of the datum", ids);

        int[][] parts = graph.Parts();
        if (parts.Length > 1)
        {
            string[] apart = Array.ConvertAll(parts[1], mark => ids[mark]);
            throw Unusable($"do not join {Wording.List(apart)} to the rest", apart);
        }
    }

    private static PlumblineException Unusable(string fault, IReadOnlyList<string> ids)
    {
        string message = $"This method compares the lines that both epochs have, and those {fault}.";
        const string Remedy = "The displacements and the settlement need no common lines.";
        return new(new Notice("undetermined", message) { Remedy = Remedy, Ids = ids });
    }
}
