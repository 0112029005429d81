using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>The figures of a levelling network and of its deformation.</summary>
internal static class LevelFigures
{
    public static IEnumerable<Figure> OfCampaign(Campaign campaign, Locations at, CoordinateSpace? space)
    {
        (LevelLine[] lines, int count) = (campaign.Network.Lines, campaign.Ids.Length);
        string epoch = campaign.Name is null ? "" : $", {campaign.Name}";
        bool placed = space is not null && at.East.All(double.IsFinite);
        if (placed || count <= 200)
        {
            (double X, double Y)[] p = placed ? space!.Plot(at, at.Bounds()) : Schematic(campaign.Network);
            Polyline[] Drawn(Func<int, bool> test) =>
                [.. Vectors.Where(lines.Length, test).Select(k => new Polyline([p[lines[k].From], p[lines[k].To]]))];
            Layer[] layers =
            [
                new LineLayer(
                    "Lines",
                    Drawn(k => !campaign.IsSuspect(k) && !double.IsNaN(campaign.W(k))),
                    Ink.Main,
                    count > 500 ? 0.4 : 1.2
                ),
                new LineLayer("Unchecked", Drawn(k => double.IsNaN(campaign.W(k))), Ink.Faint, 1.2, Dashed: true),
                new LineLayer("Suspect", Drawn(campaign.IsSuspect), Ink.Alert, 3),
                new PointLayer(null, count > 500 ? [] : p, Ink.Dark),
                new PointLayer(
                    "Known heights",
                    [.. campaign.Adjustment.Datum.Known.Select(known => p[known.Mark])],
                    Ink.Good,
                    Marker.Triangle
                ),
                new LabelLayer(count > 80 ? [] : Vectors.Build(count, i => (p[i].X, p[i].Y, campaign.Ids[i]))),
            ];
            yield return placed
                ? space!.Map(
                    $"Network{epoch}",
                    "A suspect line fails the w-test, or cannot be told from one that does.",
                    at.Bounds(),
                    layers
                )
                : new(
                    $"Network{epoch}",
                    "A diagram and no map, as not all marks have a position (--points). A suspect line fails the w-test, or cannot be told from one that does.",
                    "",
                    "",
                    layers
                )
                {
                    XScale = 1,
                };
        }
        if (campaign.Adjustment.Freedom == 0)
            yield break;
        (double, double)[] Tested(bool suspect) =>
            [
                .. Vectors
                    .Where(lines.Length, k => campaign.IsSuspect(k) == suspect)
                    .Select(k => (k + 1.0, campaign.W(k))),
            ];
        yield return new(
            $"w-test{epoch}",
            "Each residual over its own sigma. One blunder raises its neighbours too, so the worst line is taken out before the next is judged.",
            "Line",
            "w",
            [
                new LineLayer(
                    "Critical value",
                    [
                        LineLayer.Segment(0, campaign.CriticalW, lines.Length + 1, campaign.CriticalW),
                        LineLayer.Segment(0, -campaign.CriticalW, lines.Length + 1, -campaign.CriticalW),
                    ],
                    Ink.Faint,
                    Dashed: true
                ),
                new PointLayer("Lines", Tested(false), Ink.Main),
                new PointLayer("Suspect", Tested(true), Ink.Alert),
            ]
        );
    }

    /// <param name="rows">Of all epochs.</param>
    /// <param name="epochs">Their names.</param>
    /// <param name="years">Their dates, if known.</param>
    /// <param name="barFactor">The half-width of a 95% interval, in the rows' sigmas.</param>
    public static IEnumerable<Figure> OfDisplacements(
        IReadOnlyList<Displacement> rows,
        string[] epochs,
        double[]? years,
        double barFactor
    )
    {
        int last = rows.Max(row => row.Epoch);
        Displacement[] shown = [.. rows.Where(row => row.Epoch == last)];
        Polyline Bar(double x, Displacement row) =>
            LineLayer.Segment(
                x,
                1000 * (row.Value - barFactor * row.Sigma),
                x,
                1000 * (row.Value + barFactor * row.Sigma)
            );
        (double, double)[] Dots(bool moved) =>
            [
                .. Vectors
                    .Where(shown.Length, i => shown[i].Moved == moved)
                    .Select(i => ((double)i, 1000 * shown[i].Value)),
            ];
        yield return new(
            $"Displacements, {epochs[last]}",
            "With 95% confidence bars. A mark counts as moved only beyond a wider limit, which allows for the number of marks tested.",
            "Mark",
            "Displacement [mm]",
            [
                LineLayer.Curve(null, [(0, 0), (shown.Length - 1, 0)], Ink.Faint, 1),
                new LineLayer(null, [.. shown.Select((row, i) => Bar(i, row))], Ink.Dark, 1.2),
                new PointLayer("Not shown to have moved", Dots(false), Ink.Main),
                new PointLayer("Moved", Dots(true), Ink.Alert),
            ]
        )
        {
            Categories = [.. shown.Select(row => row.Id)],
        };

        double X(int epoch) => years?[epoch] ?? epoch;
        Displacement[][] marks =
        [
            .. rows.GroupBy(row => row.Id)
                .Select(mark => mark.ToArray())
                .OrderByDescending(mark => Math.Abs(mark[^1].Value)),
        ];
        Polyline[] Courses(bool moved) =>
            [
                .. marks
                    .Where(mark => mark.Any(row => row.Moved) == moved)
                    .Select(mark => new Polyline([
                        (X(mark[0].Since), 0),
                        .. mark.Select(row => (X(row.Epoch), 1000 * row.Value)),
                    ])),
            ];
        yield return new(
            "Each mark over time",
            "Each course starts from zero in the mark's first epoch.",
            years is null ? "Epoch" : "Year",
            "Displacement [mm]",
            [
                new LineLayer("Not shown to have moved", Courses(false), Ink.Faint, 1),
                new LineLayer("Moved", Courses(true), Ink.Alert, 1.3),
                new PointLayer(
                    null,
                    [.. rows.Where(row => row.Moved).Select(row => (X(row.Epoch), 1000 * row.Value))],
                    Ink.Dark
                ),
                new LabelLayer([
                    .. marks
                        .Where(mark => mark.Any(row => row.Moved))
                        .Take(25)
                        .Select(mark => (X(mark[^1].Epoch), 1000 * mark[^1].Value, mark[^1].Id)),
                ]),
            ]
        )
        {
            Categories = years is null ? epochs : null,
        };
    }

    public static IEnumerable<Figure> OfMarks(Displacement[] rows, Locations at, CoordinateSpace? space)
    {
        int[] placed = Vectors.Where(rows.Length, i => double.IsFinite(at.East[i]));
        if (space is null || placed.Length == 0)
            yield break;
        (rows, at) = (Vectors.Take(rows, placed), at.Take(placed));
        (double X, double Y)[] p = space.Plot(at, at.Bounds());
        double[] values = [.. rows.Select(row => 1000 * row.Value)];
        yield return space.Map(
            "Where marks moved",
            "The displacements of the last epoch. Up is positive.",
            at.Bounds(),
            new PointLayer(null, p, Ink.Dark, Values: values),
            new PointLayer(
                "Moved",
                Vectors.Take(p, Vectors.Where(p.Length, i => rows[i].Moved)),
                Ink.Dark,
                Marker.Ring
            ),
            new LabelLayer(p.Length > 80 ? [] : Vectors.Build(p.Length, i => (p[i].X, p[i].Y, rows[i].Id)))
        ) with
        {
            Colours = ColourScale.Of("Displacement [mm]", Palette.Diverging, values),
        };
    }

    // Stress majorisation: marks are moved until their distances are about the numbers of lines between them.
    private static (double X, double Y)[] Schematic(Network network)
    {
        int n = network.MarkCount;
        double[][] hops = Vectors.Build(n, i =>
            Vectors.Build(n, j => i == j ? 0 : Math.Sqrt(n) + 3.0 * n / (n + 10) + 4)
        );
        foreach (LevelLine line in network.Lines)
            hops[line.From][line.To] = hops[line.To][line.From] = 1;
        for (int k = 0; k < n; k++)
        {
            foreach (double[] row in hops)
            {
                for (int j = 0; j < n; j++)
                    row[j] = Math.Min(row[j], row[k] + hops[k][j]);
            }
        }
        System.Numerics.Complex[] z = Vectors.Build(n, i =>
            System.Numerics.Complex.FromPolarCoordinates(Math.Sqrt(n), Math.Tau * i / n)
        );
        for (int step = 0; step < 150 * n; step++)
        {
            (int i, System.Numerics.Complex sum, double total) = (step % n, 0, 0);
            for (int j = 0; j < n; j++)
            {
                if (j != i)
                    (sum, total) = (
                        sum + (z[j] + hops[i][j] * (z[i] - z[j]) / ((z[i] - z[j]).Magnitude + 1e-9)) / hops[i][j],
                        total + 1 / hops[i][j]
                    );
            }
            z[i] = sum / total;
        }
        return [.. z.Select(point => (point.Real, point.Imaginary))];
    }
}
