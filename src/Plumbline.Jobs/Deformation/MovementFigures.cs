using Plumbline.Deformation;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Deformation;

/// <summary>The figures of <c>deform</c>: the last displacements, each mark's course, and the networks.</summary>
internal static class MovementFigures
{
    /// <summary>The labels of more courses than these would hide each other.</summary>
    private const int MostCoursesLabelled = 25;

    /// <summary>Of the last epoch and those with suspect lines, only the latest few are drawn.</summary>
    private const int MostNetworksDrawn = 3;

    private const string Axis = "Displacement [mm]";
    private const string MovedLabel = "Moved";
    private const string UnmovedLabel = "Not shown to have moved";

    public static IEnumerable<Figure> Of(IReadOnlyList<ShownDisplacement> all, NamedNetwork[] networks, DeformRun run)
    {
        int lastEpoch = all[^1].Epoch;
        ShownDisplacement[] last = [.. all.Where(shown => shown.Epoch == lastEpoch)];
        yield return Bars(last, run.NameOf(lastEpoch));
        yield return Courses(all, run.Analysis.Epochs);

        ShownDisplacement[] placed = [.. last.Where(shown => run.Files.Positions.Contains(shown.Id))];
        if (placed.Length > 0)
            yield return Map(placed, run.Files.Positions, run.Space);

        bool IsOfInterest(NamedNetwork named) =>
            named == networks[^1] || named.Network.Lines.Any(line => line.IsSuspect);
        foreach (NamedNetwork named in networks.Where(IsOfInterest).TakeLast(MostNetworksDrawn))
        {
            if (NetworkFigures.Of(named, run.Files).FirstOrDefault() is { } figure)
                yield return figure;
        }
    }

    private static Figure Bars(ShownDisplacement[] marks, string epoch)
    {
        static Polyline Bar(ShownDisplacement shown, int x) =>
            LineLayer.Segment(x, 1000 * (shown.Value - shown.Margin95), x, 1000 * (shown.Value + shown.Margin95));
        (double X, double Y) Dot(int i) => (i, marks[i].Millimetres);
        (double X, double Y)[] Dots(bool moved) =>
            [.. Rows.Where(marks.Length, i => marks[i].HasMoved == moved).Select(Dot)];

        const string Caption =
            "With 95% confidence bars. A mark counts as moved only beyond a wider limit, which allows for the "
            + "number of marks tested.";
        Layer[] layers =
        [
            LineLayer.Curve(name: null, [(0, 0), (marks.Length - 1, 0)], Ink.Faint, width: 1),
            new LineLayer(Name: null, [.. marks.Select(Bar)], Ink.Dark, Width: 1.2),
            new PointLayer(UnmovedLabel, Dots(moved: false), Ink.Main),
            new PointLayer(MovedLabel, Dots(moved: true), Ink.Alert),
        ];
        return new($"Displacements, {epoch}", Caption, "Mark", Axis, layers)
        {
            Categories = [.. marks.Select(shown => shown.Id)],
        };
    }

    private static Figure Courses(IReadOnlyList<ShownDisplacement> all, IReadOnlyList<ComparedEpoch> epochs)
    {
        double X(int epoch) => epochs[epoch].Year ?? epoch;
        (double X, double Y) Point(ShownDisplacement shown) => (X(shown.Epoch), shown.Millimetres);
        (double X, double Y, string Text) Label(ShownDisplacement end) => (X(end.Epoch), end.Millimetres, end.Id);
        Polyline Line(ShownDisplacement[] course) => new([(X(course[0].Since), 0), .. course.Select(Point)]);

        ILookup<bool, ShownDisplacement[]> byMoved = all.GroupBy(shown => shown.Id)
            .Select(course => course.ToArray())
            .OrderByDescending(course => Math.Abs(course[^1].Value))
            .ToLookup(course => course.Any(shown => shown.HasMoved));
        Layer[] layers =
        [
            new LineLayer(UnmovedLabel, [.. byMoved[false].Select(Line)], Ink.Faint, Width: 1),
            new LineLayer(MovedLabel, [.. byMoved[true].Select(Line)], Ink.Alert, Width: 1.3),
            new PointLayer(Name: null, [.. all.Where(shown => shown.HasMoved).Select(Point)], Ink.Dark),
            new LabelLayer([.. byMoved[true].Take(MostCoursesLabelled).Select(course => Label(course[^1]))]),
        ];

        const string Caption = "Each course starts from zero in the mark's first epoch.";
        bool isDated = epochs[0].Year is not null;
        return new("Each mark over time", Caption, isDated ? "Year" : "Epoch", Axis, layers)
        {
            Categories = isDated ? null : [.. epochs.Select(epoch => epoch.Name)],
        };
    }

    private static Figure Map(ShownDisplacement[] marks, MarkPositions positions, CoordinateSpace space)
    {
        string[] ids = [.. marks.Select(shown => shown.Id)];
        double[] values = [.. marks.Select(shown => shown.Millimetres)];
        Locations at = positions.Locate(ids);
        (double X, double Y)[] places = space.Plot(at, at.Bounds());

        Figure map = space.Map(
            "Where marks moved",
            "The displacements of the last epoch. Up is positive.",
            at.Bounds(),
            new PointLayer(Name: null, places, Ink.Dark, Values: values),
            new PointLayer(MovedLabel, [.. places.Where((_, i) => marks[i].HasMoved)], Ink.Dark, Marker.Ring),
            NetworkFigures.Labels(ids, places)
        );
        return map with { Colours = ColourScale.Of(Axis, Palette.Diverging, values) };
    }
}
