using Plumbline.Levelling;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// The levelling in GNU Gama's gama-local XML. Heights and their differences are in metres there, distances in
/// kilometres, and standard deviations in millimetres.
/// </summary>
internal static class GamaXml
{
    /// <summary>Gama's own default of sigma-apr, the sigma of one kilometre in millimetres.</summary>
    private const double DefaultSigmaOfKilometre = 10;

    /// <summary>Gama's own default of axes-xy: x points north, and y east.</summary>
    private const string DefaultAxes = "ne";

    private static readonly string[] Coordinates = ["x", "y", "z"];

    private static readonly HashSet<string> OtherObservations =
    [
        "direction",
        "distance",
        "angle",
        "s-distance",
        "z-angle",
        "vec",
        "azimuth",
    ];

    public static LevelFile Read(InputFile file)
    {
        GamaElement root = GamaElement.Load(file);
        if (root.Name is not ("gama-local" or "gama-xml"))
            throw root.Error($"this is <{Wording.Shorten(root.Name)}>, and not the input of gama-local.");

        string? givenAxes = root.All("network").FirstOrDefault()?.Text("axes-xy");
        string axes = givenAxes?.Length == DefaultAxes.Length ? givenAxes : DefaultAxes;
        var survey = new LevelSurvey(LinesOf(root))
        {
            Marks =
            [
                .. root.All("point")
                    .GroupBy(point => point.RequiredText("id"))
                    .Select(points => MarkOf([.. points], axes)),
            ],
            CorrelatedHeights = [.. root.All("coordinates").Select(HeightsOf).Where(block => block.Ids.Count > 0)],
            Notices = [.. OfOtherObservations(root)],
        };
        return new(file, $"{file.Name}, gama-local XML, {Wording.Count(survey.Lines.Count, "line")}", survey);
    }

    private static LevelLine[] LinesOf(GamaElement root)
    {
        IEnumerable<double> stated = root.All("parameters").Select(set => set.Number("sigma-apr")).OfType<double>();
        double sigmaOfKilometre = stated.FirstOrDefault(DefaultSigmaOfKilometre);

        OrderedDictionary<GamaElement, LevelLine> lines = [];
        foreach (GamaElement dh in root.All("dh"))
            lines[dh] = LineOf(dh, sigmaOfKilometre);
        foreach ((GamaElement dh, double sigma) in root.All("cov-mat").SelectMany(SigmasFrom))
            lines[dh] = lines[dh] with { Sigma = sigma };
        return [.. lines.Values];
    }

    private static LevelLine LineOf(GamaElement dh, double sigmaOfKilometre)
    {
        // Within an obs element, the lines start from the point that it names.
        string from = (dh.Has("from") ? dh : dh.Parent).RequiredText("from");
        var line = new LevelLine(from, dh.RequiredText("to"), dh.RequiredNumber("val"));

        double? kilometres = dh.Number("dist");
        double? byLength = kilometres >= 0 ? sigmaOfKilometre * Math.Sqrt(kilometres.Value) : null;
        return line with
        {
            Length = 1000 * kilometres,
            Sigma = (dh.Number("stdev") ?? byLength) / 1000,
            File = dh.File.Name,
            LineNumber = dh.Line,
        };
    }

    /// <summary>The sigmas, in metres, that a covariance matrix gives the lines beside it.</summary>
    private static IEnumerable<(GamaElement Dh, double Sigma)> SigmasFrom(GamaElement matrix)
    {
        GamaElement[] lines = [.. matrix.Parent.Children("dh")];
        if (lines.Length == 0)
            return [];

        double[][] covariance = GamaCovariance.Read(matrix, lines.Length);
        if (covariance.Any(row => row.Count(value => value != 0) != 1))
            throw matrix.Error($"correlated height differences are not supported. Give each line its own stdev.");
        return lines.Select((dh, i) => (dh, Math.Sqrt(covariance[i][i])));
    }

    /// <summary>
    /// A z in the attribute fix holds a mark, and a capital Z in adj puts it in the datum of a free network. Of the
    /// elements of one mark, the last that speaks of a thing counts. An observed height only stands in for a missing one.
    /// </summary>
    private static LevelMark MarkOf(GamaElement[] points, string axes)
    {
        static bool NamesZ(GamaElement point, string attribute) =>
            point.Text(attribute).Contains('z', StringComparison.OrdinalIgnoreCase);

        GamaElement[] latestFirst =
        [
            .. Enumerable.Reverse(points).OrderBy(point => point.Parent.Name == "coordinates"),
        ];
        GamaElement status = Array.Find(latestFirst, point => NamesZ(point, "fix") || NamesZ(point, "adj"))
            ?? points[0];
        bool isFixed = NamesZ(status, "fix");
        double? height = Array.Find(latestFirst, point => point.Has("z"))?.Number("z");
        return new(status.RequiredText("id"))
        {
            Height = isFixed ? height ?? status.RequiredNumber("z") : height,
            Sigma = isFixed ? 0 : null,
            IsInDatum = !isFixed && status.Text("adj").Contains('Z'),
            Position = latestFirst
                .Select(point => PositionOf(point, axes))
                .FirstOrDefault(position => position is not null),
        };
    }

    private static PlanarPosition? PositionOf(GamaElement point, string axes)
    {
        double? east = CoordinateAlong(point, axes, forward: 'e', backward: 'w');
        double? north = CoordinateAlong(point, axes, forward: 'n', backward: 's');
        return east is null || north is null ? null : new PlanarPosition(east.Value, north.Value);
    }

    /// <summary>
    /// The axes have a letter of the compass for x and one for y, each of which may point either way.
    /// </summary>
    private static double? CoordinateAlong(GamaElement point, string axes, char forward, char backward)
    {
        int axis = axes.IndexOfAny([forward, backward]);
        if (axis < 0)
            return null;
        double? coordinate = point.Number(Coordinates[axis]);
        return axes[axis] == forward ? coordinate : -coordinate;
    }

    /// <summary>
    /// The heights among observed coordinates, whose matrix has a row for each coordinate that is given.
    /// </summary>
    private static CorrelatedHeights HeightsOf(GamaElement block)
    {
        var rows = new List<(GamaElement Point, string Coordinate)>();
        foreach (GamaElement point in block.All("point"))
            rows.AddRange(Coordinates.Where(point.Has).Select(coordinate => (point, coordinate)));

        GamaElement matrix = block.All("cov-mat").FirstOrDefault()
            ?? throw block.Error($"<coordinates> needs a <cov-mat>.");
        double[][] covariance = GamaCovariance.Read(matrix, rows.Count);
        int[] heights = Rows.Where(rows.Count, i => rows[i].Coordinate == "z");
        return new(
            heights.Select(i => rows[i].Point.RequiredText("id")),
            heights.Select(i => rows[i].Point.RequiredNumber("z")),
            heights.Select(i => Rows.Take(covariance[i], heights))
        );
    }

    private static IEnumerable<Notice> OfOtherObservations(GamaElement root)
    {
        int count = root.Descendants.Count(element => OtherObservations.Contains(element.Name));
        if (count == 0)
            yield break;

        string others = Wording.Count(count, "other observation");
        yield return root.File.Notice(
            "observations-left-out",
            $"only the levelling is adjusted, and {others} left out."
        );
    }
}
