using Plumbline.Formats;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>The figures of one levelling network: its lines on a map or in a diagram, and their w-tests.</summary>
internal static class NetworkFigures
{
    /// <summary>The ids of more marks than these would hide each other.</summary>
    private const int MostLabels = 80;

    /// <summary>More marks than these get no dots, and thin lines.</summary>
    private const int MostDots = 500;

    /// <summary>A diagram takes a time that grows with the cube of the marks, and a larger one shows nothing.</summary>
    private const int MostMarksInDiagram = 200;

    private const string SuspectCaption = "A suspect line fails the w-test, or cannot be told from one that does.";

    public static IEnumerable<Figure> Of(NamedNetwork named, LevelInput input)
    {
        string epoch = named.Epoch is null ? "" : $", {named.Epoch}";
        if (Plan($"Network{epoch}", named.Network, input) is { } plan)
            yield return plan;
        if (named.Network.GlobalTest.DegreesOfFreedom > 0)
            yield return WTests($"w-test{epoch}", named.Network);
    }

    /// <summary>The ids of some marks at their places, unless they are too many.</summary>
    public static LabelLayer Labels(string[] ids, (double X, double Y)[] places) =>
        new(ids.Length > MostLabels ? [] : Rows.Map(ids.Length, i => (places[i].X, places[i].Y, ids[i])));

    private static Figure? Plan(string title, LevelNetwork network, LevelInput input)
    {
        string[] ids = [.. network.Marks.Select(mark => mark.Id)];
        if (input.Space is { } space && ids.All(input.Positions.Contains))
        {
            Locations at = input.Positions.Locate(ids);
            Region bounds = at.Bounds();
            return space.Map(title, SuspectCaption, bounds, Layers(network, ids, space.Plot(at, bounds)));
        }
        if (ids.Length > MostMarksInDiagram)
            return null;

        (double X, double Y)[] places = NetworkDiagram.Arrange(ids, network.Lines.Select(line => line.Measured));
        string caption = $"A diagram and no map, as not all marks have a position (--points). {SuspectCaption}";
        return new(title, caption, XLabel: "", YLabel: "", Layers(network, ids, places)) { XScale = 1 };
    }

    private static Layer[] Layers(LevelNetwork network, string[] ids, (double X, double Y)[] places)
    {
        Dictionary<string, (double X, double Y)> placeOf = ids.Zip(places).ToDictionary();
        Polyline Segment(AdjustedLine line) => new([placeOf[line.Measured.From], placeOf[line.Measured.To]]);
        Polyline[] Drawn(Func<AdjustedLine, bool> test) => [.. network.Lines.Where(test).Select(Segment)];

        Polyline[] sound = Drawn(line => !line.IsSuspect && line.W is not null);
        bool isCrowded = ids.Length > MostDots;
        AdjustedDatum datum = network.Datum;
        (double X, double Y)[] known = [.. datum.FixedMarks.Concat(datum.WeightedMarks).Select(id => placeOf[id])];
        return
        [
            new LineLayer("Lines", sound, Ink.Main, Width: isCrowded ? 0.4 : 1.2),
            new LineLayer("Unchecked", Drawn(line => line.W is null), Ink.Faint, Width: 1.2, Dashed: true),
            new LineLayer("Suspect", Drawn(line => line.IsSuspect), Ink.Alert, Width: 3),
            new PointLayer(Name: null, isCrowded ? [] : places, Ink.Dark),
            new PointLayer("Known heights", known, Ink.Good, Marker.Triangle),
            Labels(ids, places),
        ];
    }

    private static Figure WTests(string title, LevelNetwork network)
    {
        IReadOnlyList<AdjustedLine> lines = network.Lines;
        Polyline Limit(double w) => LineLayer.Segment(0, w, lines.Count + 1, w);
        (double X, double Y) Dot(int k) => (k + 1, lines[k].W ?? double.NaN);
        (double X, double Y)[] Dots(bool suspect) =>
            [.. Rows.Where(lines.Count, k => lines[k].IsSuspect == suspect).Select(Dot)];

        Polyline[] limits = [Limit(network.CriticalW), Limit(-network.CriticalW)];
        const string Caption =
            "Each residual over its own sigma. One blunder raises its neighbours too, so the worst line is taken out "
            + "before the next is judged.";
        Layer[] layers =
        [
            new LineLayer("Critical value", limits, Ink.Faint, Dashed: true),
            new PointLayer("Lines", Dots(suspect: false), Ink.Main),
            new PointLayer("Suspect", Dots(suspect: true), Ink.Alert),
        ];
        return new(title, Caption, "Line", "w", layers);
    }
}
