using Plumbline.Deformation.RandomSurfaces;
using Plumbline.Formats;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Deformation;

/// <summary>The parts of a total collocation, point by point, as Wiśniewski and Kamiński (2020) show them.</summary>
/// <param name="total">The solution.</param>
/// <param name="ids">The marks, and then the unlevelled points.</param>
/// <param name="lineCount">The number of lines.</param>
internal sealed class TotalFigures(TotalCollocation total, string[] ids, int lineCount)
{
    /// <summary>More curves of noise than these would hide each other.</summary>
    private const int MostLinesDrawn = 50;

    private const string DependsOnSeed = "The data do not determine this split; another seed gives another.";

    private readonly SplitDisplacement[] points = [.. total.Displacements, .. total.Unlevelled];

    public Figure[] All() => [Parts(), RandomPart(), Noise()];

    private Figure Parts() =>
        Chart(
            "Deterministic and random parts",
            DependsOnSeed,
            "Displacement [mm]",
            LineLayer.Curve("Deterministic part", Course(i => points[i].Deterministic), Ink.Main),
            LineLayer.Curve("Random part", Course(i => points[i].Random), Ink.Alert),
            new PointLayer("Whole displacement", Course(i => points[i].Value), Ink.Dark)
        );

    private Figure RandomPart()
    {
        (double X, double Y)[] course = Course(i => points[i].Random);
        return Chart(
            "The random part",
            DependsOnSeed,
            "Random part [mm]",
            LineLayer.Curve(name: null, course, Ink.Faint, width: 1),
            new PointLayer("Marks", course[..total.Displacements.Count], Ink.Alert),
            new PointLayer("Unlevelled points", course[total.Displacements.Count..], Ink.Main)
        );
    }

    private Figure Noise()
    {
        int drawn = Math.Min(lineCount, MostLinesDrawn);
        Polyline[] curves = Rows.Map(drawn, line => new Polyline(Course(point => total.Noise(line, point))));
        string which = drawn < lineCount ? $"the first {drawn} lines" : "the lines";
        string caption = $"The noise of the surface at each point, with one curve for each of {which}.";
        return Chart("The surface noise", caption, "Noise [mm]", new LineLayer(Name: null, curves, Ink.Main, Width: 1));
    }

    private (double X, double Y)[] Course(Func<int, double> metres) =>
        Rows.Map(points.Length, i => ((double)i, 1000 * metres(i)));

    private Figure Chart(string title, string caption, string axis, params Layer[] layers) =>
        new(title, caption, "Point", axis, layers) { Categories = ids };
}
