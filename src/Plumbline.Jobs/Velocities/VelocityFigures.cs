using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The figures of a velocity field.</summary>
internal static class VelocityFigures
{
    public static IEnumerable<Figure> OfStations(
        VelocityFit fit,
        StationData data,
        CoordinateSpace space,
        bool removesRotation
    )
    {
        (FittedStation[] p, Region view) = (fit.Points, data.At.Bounds());
        Station[] observed =
        [
            .. data.Stations.Select(
                (s, i) =>
                    s with
                    {
                        Lon = Longitudes.Unwrap(s.Lon, view.CentreEast),
                        Ve = s.Ve - (removesRotation ? p[i].Rigid[0] : 0),
                        Vn = s.Vn - (removesRotation ? p[i].Rigid[1] : 0),
                    }
            ),
        ];
        yield return Arrows(
            space,
            view,
            "Observed velocities",
            "With the 95% ellipses of their stated sigmas.",
            observed,
            Ink.Dark,
            Borders(fit.Model, view)
        );
        if (p.Any(point => double.IsFinite(point.LeftOut[0])))
        {
            yield return Arrows(
                space,
                view,
                "Leave-one-out residuals",
                "Each station less its prediction from all the others. Arrows that agree in a patch would show something that the model misses.",
                [.. observed.Select((s, i) => s with { Ve = p[i].LeftOut[0], Vn = p[i].LeftOut[1], Se = 0, Sn = 0 })],
                Ink.Main,
                new PointLayer(
                    "Outliers",
                    [.. observed.Where((_, i) => p[i].IsOutlier).Select(s => (s.Lon, s.Lat))],
                    Ink.Alert,
                    Marker.Ring
                )
            );
        }
        (double low, double high) = (observed.Min(s => Math.Min(s.Ve, s.Vn)), observed.Max(s => Math.Max(s.Ve, s.Vn)));
        yield return new(
            "Observed against fitted",
            "The fitted velocity is the rotation plus the signal.",
            "Fitted [mm/yr]",
            "Observed [mm/yr]",
            [
                LineLayer.Curve(null, [(low, low), (high, high)], Ink.Faint, 1),
                new PointLayer("East", [.. observed.Select((s, i) => (s.Ve - p[i].Noise[0], s.Ve))], Ink.Main),
                new PointLayer("North", [.. observed.Select((s, i) => (s.Vn - p[i].Noise[1], s.Vn))], Ink.Alert),
            ]
        );
        foreach (Figure figure in OfSearches(fit))
            yield return figure;
    }

    public static IEnumerable<Figure> OfSearches(VelocityFit fit) =>
        fit.Searches.SelectMany(
            (search, c) =>
                FieldFigures.ScaleFactorSearch(search, "mm/yr", $"Scale-factor search, {(c == 0 ? "east" : "north")}")
        );

    /// <param name="coarse">The bands on the nodes that get arrows and crosses.</param>
    /// <param name="fine">And on those that get colours.</param>
    /// <param name="model">The model.</param>
    /// <param name="space">Its coordinates.</param>
    public static IEnumerable<Figure> OfField(
        Dictionary<string, Grid> coarse,
        Dictionary<string, Grid> fine,
        VelocityModel model,
        CoordinateSpace space
    )
    {
        GridGeometry g = coarse["ve"].Geometry;
        (Region view, Locations nodes) = (g.Bounds, g.Nodes(0, g.Rows));
        int[] known = Vectors.Where(g.Count, i => double.IsFinite(coarse["ve"].Values[i]));
        double Of(string band, int i) => coarse[band].Values[i];
        yield return Arrows(
            space,
            view,
            "Predicted velocities",
            "With their 95% ellipses. Places far from any station are blank.",
            [
                .. known.Select(i => new Station(
                    nodes.East[i],
                    nodes.North[i],
                    Of("ve", i),
                    Of("vn", i),
                    Of("se", i),
                    Of("sn", i),
                    Of("corr", i)
                )),
            ],
            Ink.Main,
            Borders(model, view)
        );

        Figure Raster(string band, string title, string caption, string unit, Palette palette, params Layer[] over) =>
            space.Map(title, caption, view, [new RasterLayer(fine[band]), Borders(model, view), .. over]) with
            {
                Colours = ColourScale.Of($"{title} [{unit}]", palette, fine[band].Values),
            };
        if (fine["max_shear"].Values.Any(shear => shear > 1e-6))
        {
            double stretch = 1 / space.Map("", "", view).XScale!.Value,
                largest = known
                    .Select(i => Math.Max(Math.Abs(Of("e1", i)), Math.Abs(Of("e2", i))))
                    .DefaultIfEmpty(1)
                    .Max(),
                size = 0.6 * g.StepNorth / largest;
            Polyline[] Axes(int sign) =>
                [
                    .. from i in known
                    from axis in (string[])["e1", "e2"]
                    where Math.Sign(Of(axis, i)) == sign
                    let turn = double.SinCosPi(Of("azimuth", i) / 180 + (axis == "e1" ? 0 : 0.5))
                    let dx = size * Of(axis, i) * turn.SinPi * stretch
                    let dy = size * Of(axis, i) * turn.CosPi
                    select LineLayer.Segment(
                        nodes.East[i] - dx,
                        nodes.North[i] - dy,
                        nodes.East[i] + dx,
                        nodes.North[i] + dy
                    ),
                ];
            yield return Raster(
                "max_shear",
                "Maximum shear",
                $"With the principal rates as crosses; the longest is {Entry.Amount(largest, "nanostrain/yr", 2)}.",
                "nanostrain/yr",
                Palette.Errors,
                new LineLayer("Extension", Axes(1), Ink.Good, 1.6),
                new LineLayer("Contraction", Axes(-1), Ink.Dark, 1.6)
            );
            yield return Raster(
                "sigma_max_shear",
                "Sigma of the shear",
                "A shear below twice this is not shown to differ from zero.",
                "nanostrain/yr",
                Palette.Errors,
                new PointLayer(
                    "Stations",
                    model.Field.Sorted.Length > 3000
                        ? []
                        : space
                            .Plot(Station.Places(model.Field.Sorted), view)
                            .Where(p => p.X >= view.West && p.X <= view.East && p.Y >= view.South && p.Y <= view.North)
                            .ToArray(),
                    Ink.Dark
                )
            );
            yield return Raster(
                "dilatation",
                "Dilatation",
                "Positive where the area grows.",
                "nanostrain/yr",
                Palette.Diverging
            );
            yield return Raster("rotation", "Rotation", "Counter-clockwise is positive.", "nrad/yr", Palette.Diverging);
        }
        if (fine["vu"].Values.Any(double.IsFinite))
            yield return Raster(
                "vu",
                "Vertical velocity",
                "A scalar field of its own, without blocks.",
                "mm/yr",
                Palette.Diverging
            );
    }

    private static LineLayer Borders(VelocityModel model, Region view) =>
        new(
            "Blocks",
            [
                .. model.Field.Blocks.All.SelectMany(block =>
                    block.Lon.Zip(block.Lat, (lon, lat) =>
                        new Polyline([
                            .. lon.Zip(lat, (x, y) =>
                                (
                                    Math.Clamp(Longitudes.Unwrap(x, view.CentreEast), view.West, view.East),
                                    Math.Clamp(y, view.South, view.North)
                                )
                            ),
                        ])
                    )
                ),
            ],
            Ink.Second,
            1.2
        );

    private static Figure Arrows(
        CoordinateSpace space,
        Region view,
        string title,
        string caption,
        Station[] all,
        Ink ink,
        Layer further
    )
    {
        double stretch = 1 / space.Map("", "", view).XScale!.Value,
            extent = Math.Max(1e-3, Math.Max(view.Width / stretch, view.Height));
        Station[] shown = [.. all.Where(s => double.IsFinite(s.Ve))];
        if (shown.Length > 700)
            (shown, caption) = (
                [
                    .. shown.DistinctBy(s =>
                        (Math.Floor(s.Lon / stretch / extent * 36), Math.Floor(s.Lat / extent * 36))
                    ),
                ],
                $"{caption} Dense stations are thinned."
            );
        double[] speeds = [.. shown.Select(s => double.Hypot(s.Ve, s.Vn)).DefaultIfEmpty().Order()];
        double unit = RoundNumbers.Step(Math.Max(1e-3, speeds[(int)(0.9 * speeds.Length)]), 1),
            scale = extent / 16 / unit;
        (double, double) Tip(Station s, double east, double north) =>
            (s.Lon + scale * stretch * east, s.Lat + scale * north);
        Polyline Arrow(Station s)
        {
            double speed = double.Hypot(s.Ve, s.Vn) + 1e-300,
                cut = Math.Min(1, 5 * unit / speed),
                head = Math.Min(0.35 * speed, 0.22 * unit) / speed;
            (double Ve, double Vn) v = (cut * s.Ve, cut * s.Vn);
            (double, double) Barb(double side) =>
                Tip(s, v.Ve - head * (s.Ve + side * s.Vn), v.Vn - head * (s.Vn - side * s.Ve));
            return new([(s.Lon, s.Lat), Tip(s, v.Ve, v.Vn), Barb(0.4), Tip(s, v.Ve, v.Vn), Barb(-0.4)]);
        }
        Polyline Ellipse(Station s) =>
            new([
                .. Vectors
                    .Spaced(0, Math.Tau, 17)
                    .Select(t =>
                        Tip(
                            s,
                            s.Ve + 2.448 * s.Se * Math.Cos(t),
                            s.Vn
                                + 2.448
                                    * s.Sn
                                    * (s.Corr * Math.Cos(t) + Math.Sqrt(Math.Max(0, 1 - s.Corr * s.Corr)) * Math.Sin(t))
                        )
                    ),
            ]);
        var key = new Station(view.West, view.South - extent / 14, unit, 0, 0, 0, 0);
        return space.Map(
            title,
            speeds[^1] > 5 * unit ? $"{caption} The longest arrows are cut short." : caption,
            view,
            new LineLayer(
                null,
                [
                    .. shown
                        .Where(s => s.Se > 0 && Math.Max(s.Se, s.Sn) < unit && double.Hypot(s.Ve, s.Vn) <= 5 * unit)
                        .Select(Ellipse),
                ],
                Ink.Faint,
                0.7
            ),
            new LineLayer(null, [.. shown.Select(Arrow)], ink, 0.9),
            further,
            new LineLayer(null, [Arrow(key)], Ink.Alert, 1.6),
            new LabelLayer([(key.Lon + 1.1 * scale * stretch * unit, key.Lat - extent / 60, $"{unit:G3} mm/yr")])
        );
    }
}
