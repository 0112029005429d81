using Plumbline.Collocation;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method variance</c> and <c>control</c>, which rest on a collocation of the marks.</summary>
internal static class CollocationDesigns
{
    private static readonly OptionSpec Add = new("--add", "N", "Add this many marks.");
    private static readonly OptionSpec Target = new(
        "--target-sigma",
        "SIGMA",
        "Add marks until the mean sigma over the region is down to this."
    );
    private static readonly OptionSpec Candidates = OptionSpec.File(
        "--candidates",
        "The sites that new marks may have. By default, anywhere in the region."
    );
    private static readonly OptionSpec Count = new(
        "--count",
        "K",
        "The number of control points to choose (default 6)."
    );

    public static OptionSpec[] VarianceOptions => [Add, Target, Candidates, DesignJob.Boundary, .. Model];

    public static OptionSpec[] ControlOptions => [Count, .. Model];

    private static OptionSpec[] Model => [.. CollocationSettings.Options.Except([CollocationSettings.NoValidation])];

    public static void ByVariance(DesignSite site, RunControl control)
    {
        (FieldData data, Request request, ResultBuilder result) = site;
        if (!request.Has(Add) && !request.Has(Target))
            throw new UsageException("Say how many marks to add, with --add N or --target-sigma SIGMA.");
        (int most, double? target) = (request.Count(Add, 1, 500) ?? 500, request.Size(Target, data.Unit));
        var axes = PrincipalAxes.Of(site.At);
        Area region = site.Region(axes);
        Locations nodes = axes.FromPlane(region.Nodes(1200));
        TargetPoints? given = request.File(Candidates) is { } file ? site.Places(file) : null;
        if (given?.At.Count > VarianceDesign.MostCandidates)
            throw given.Points.File.Error($"it has {given.At.Count:N0} sites, and the limit is 3,000. Thin them.");
        Sites? plane = given is not null && request.Has(DesignJob.Boundary) ? axes.ToPlane(given.At) : null;
        int[] usable = Vectors.Where((given?.At ?? nodes).Count, i =>
            plane is null || region.Contains(plane.X[i], plane.Y[i])
        );
        ScalarFit fit = Fit(site, control);
        if (fit.Model.IsExact)
            throw new PlumblineException(
                "The values lie exactly on their trend, so they give no covariance to design by. Give --covariance, --signal-sigma, --length and --noise-sigma."
            );
        (List<int> chosen, List<double> means, double[] after) = VarianceDesign.Run(
            fit.Model,
            nodes,
            (given?.At ?? nodes).Take(usable),
            most,
            target ?? 0,
            control
        );

        int[] taken = Vectors.Take(usable, [.. chosen]);
        site.AddPoints(
            [
                .. fit.Points.Select(point => point.IsRejected ? MarkStatus.Outlier : MarkStatus.Keep),
                .. taken.Select(_ => MarkStatus.Add),
            ],
            (given?.At ?? nodes).Take(taken),
            given?.Points.Records.Has(Role.Id) == true ? [.. taken.Select(given.Points.Records.Id)] : null,
            [site.Column("mean_sigma", i => i < site.At.Count ? double.NaN : means[i - site.At.Count + 1])],
            site.Lines("Region", axes, region.Outlines, Ink.Dark, 1)
        );
        result.Summary.AddRange(
            Entry.Of("mean_sigma_before", "Mean sigma before", means[0], data.Unit?.Name),
            Entry.Of("mean_sigma_after", "Mean sigma after", means[^1], data.Unit?.Name) with
            {
                IsHeadline = true,
            }
        );
        result.Lead.Add(
            $"With {Wording.Count(taken.Length, "new mark")} the mean sigma over the region goes from {site.Amount(means[0])} to {site.Amount(means[^1])}. They are listed in the order of their worth."
        );
        if (means[^1] > target)
            result.Warnings.Add(
                $"The target of {site.Amount(target.Value)} is not reached with {Wording.Count(taken.Length, "new mark")}."
            );
        result.Figures.Add(() =>
            [
                ErrorByCount(
                    "Mean sigma",
                    "The covariance is taken as known, and a new mark as good as the usual one.",
                    site,
                    [.. means.Select((mean, k) => ((double)site.At.Count + k, mean))]
                ),
                result.Space!.Map(
                    "Sigma after",
                    "At the places over which the mean is taken.",
                    nodes.Bounds(),
                    new PointLayer(null, result.Space!.Plot(nodes, nodes.Bounds()), Ink.Dark, Values: after)
                ) with
                {
                    Colours = ColourScale.Of(Figure.Labelled("Sigma", data.Unit?.Name), Palette.Errors, after),
                },
            ]
        );
    }

    public static void OfControl(DesignSite site, RunControl control)
    {
        (FieldData data, Request request, ResultBuilder result) = site;
        ScalarFit fit = Fit(site, control);
        ScalarField field = fit.Model.Field;
        int least = Math.Max(1, field.Problem.Design.Length),
            most = Math.Min(100, field.Problem.Count - 1);
        if (most < Math.Max(least, 5))
            throw new PlumblineException(
                $"Too few points: {field.Problem.Count} given, and a choice of control points needs a dense survey."
            );
        int count = request.Count(Count, least, most) ?? Math.Clamp(6, least, most);
        var design = new ControlDesign(
            fit.Model,
            PrincipalAxes.Unrotated(site.At).ToPlane(field.Sorted.Locations),
            request.Seed
        );
        int[] best = design.Best(count, 4000, control),
            kept = Vectors.Where(site.At.Count, i => !fit.Points[i].IsRejected),
            rowOf = Vectors.Take(kept, field.Order);
        (string Name, int[] Rows, double[]? Residuals)[] layouts =
        [
            .. design
                .UsualLayouts()
                .Append((Name: $"best {count}", Rows: best))
                .Select(layout => (layout.Name, layout.Rows, design.Residuals(layout.Rows))),
        ];
        double Rms(int i) => Vectors.Rms(layouts[i].Residuals ?? []);

        (MarkStatus[] status, double[] residuals) = (
            Vectors.Build(site.At.Count, _ => MarkStatus.Outlier),
            Vectors.Build(site.At.Count, _ => double.NaN)
        );
        for (int row = 0; row < rowOf.Length; row++)
            (status[rowOf[row]], residuals[rowOf[row]]) = (
                best.Contains(row) ? MarkStatus.Keep : MarkStatus.Drop,
                layouts[^1].Residuals?[row] ?? double.NaN
            );
        site.AddPoints(status, site.At.Take([]), null, [site.Column("check_residual", i => residuals[i])]);
        result.Tables.Add(
            new(
                "layouts",
                "Layouts, by the error at all other points",
                layouts.Length,
                [
                    new TextColumn("layout", i => layouts[i].Name),
                    new NumberColumn("count", i => layouts[i].Rows.Length, null, 0),
                    site.Column("rms", Rms),
                    site.Column("largest_error", i =>
                        layouts[i].Residuals?.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(double.NaN).Max()
                        ?? double.NaN
                    ),
                    new TextColumn("ids", i =>
                        string.Join(' ', layouts[i].Rows.Select(row => data.Points.Records.Id(rowOf[row])))
                    ),
                ]
            )
        );
        result.ShownTables.Add("layouts");
        result.Summary.Add(
            Entry.Of("check_rms", "RMS at the other points", Rms(layouts.Length - 1), data.Unit?.Name) with
            {
                IsHeadline = true,
            }
        );
        result.Lead.Add(
            $"The best {count} control points found give back the others to {site.Amount(Rms(layouts.Length - 1))} RMS{(Rms(0) >= 0 ? $"; the four corners, to {site.Amount(Rms(0))}" : "")}. They were chosen with the answers in view, so on other ground expect less of them."
        );
        result.Figures.Add(() =>
            [
                ErrorByCount(
                    "RMS at the other points",
                    "The best layout found for each number; a short search serves all but the one asked for.",
                    site,
                    [
                        .. Vectors
                            .Spaced(least, Math.Min(most, Math.Max(12, 2 * count)), 8)
                            .Select(k => (int)k)
                            .Append(count)
                            .Distinct()
                            .Order()
                            .Select(k =>
                                (
                                    (double)k,
                                    Vectors.Rms(
                                        design.Residuals(k == count ? best : design.Best(k, 600, default)) ?? []
                                    )
                                )
                            ),
                    ],
                    new PointLayer(
                        "Usual layouts",
                        [.. layouts[..^1].Select((layout, i) => ((double)layout.Rows.Length, Rms(i)))],
                        Ink.Alert,
                        Marker.Triangle
                    )
                ),
            ]
        );
    }

    private static ScalarFit Fit(DesignSite site, RunControl control)
    {
        ScalarFit fit = ScalarFit.Run(
            site.Observations,
            CollocationSettings.Read(site.Request, site.Result.Space!, site.Data.Unit) with
            {
                Validate = false,
            },
            control
        );
        CollocationSummary.AddModel(site.Result, new(site.Observations, fit), site.Result.Space!, site.Data.Unit?.Name);
        site.Result.Warnings.AddRange(fit.Notices);
        return fit;
    }

    private static Figure ErrorByCount(
        string error,
        string caption,
        DesignSite site,
        (double, double)[] points,
        params Layer[] further
    ) =>
        new(
            "Error against the number of marks",
            caption,
            "Marks",
            Figure.Labelled(error, site.Data.Unit?.Name),
            [LineLayer.Curve(null, points, Ink.Main), new PointLayer(null, points, Ink.Main), .. further]
        );
}
