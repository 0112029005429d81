using Plumbline.Collocation;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method sampling</c>.</summary>
internal static class SamplingMethod
{
    private static readonly OptionSpec KeepBoundary = OptionSpec.Switch(
        "--keep-boundary",
        "Put the marks on the rim back."
    );
    private static readonly OptionSpec Twins = OptionSpec.Switch(
        "--twins",
        "Set a twin beside each mark with an impact factor above 0.5, as those at the rim have."
    );
    private static readonly OptionSpec PerWave = new(
        "--per-wave",
        "N",
        "The marks to one wave of the surface (default 5)."
    );
    private static readonly OptionSpec MaxRedundancy = new(
        "--max-redundancy",
        "R",
        "Drop marks whose partial redundancy is above this (default 0.95)."
    );

    public static OptionSpec[] Options =>
        [
            CollocationSettings.NoiseSigma,
            MethodSettings.MaxOrder,
            DesignJob.Boundary,
            KeepBoundary,
            Twins,
            PerWave,
            MaxRedundancy,
        ];

    public static void Run(DesignSite site, RunControl control)
    {
        (FieldData data, Request request, ResultBuilder result) = site;
        var options = new SamplingOptions(
            request.Number(PerWave, 2, 20) ?? 5,
            request.Number(MaxRedundancy, 0.1, 1) ?? 0.95,
            request.Has(KeepBoundary),
            request.Has(Twins) ? 0.5 : null
        );
        Stepwise model = Stepwise.Fit(
            site.Observations,
            MethodSettings.ReadStepwise(request, data.Unit),
            control.Progress,
            control.Cancellation
        );
        (Area region, Sites marks, double sigma) = (
            site.Region(model.Axes),
            model.Axes.ToPlane(site.At),
            model.NoiseSigma
        );
        var design = new SamplingDesign(model, marks, region, options);
        StepwiseSummary.AddTo(result, model, data.Unit?.Name);
        if (!model.Fits)
            result.Warnings.Add(
                "This design rests on a polynomial that does not fit, so it drops marks that are needed. Use --method variance, which rests on collocation."
            );

        double[] fitted = model.Predict(site.At).Values.Unwrap(),
            before = [.. design.ImpactsBefore.Where(double.IsFinite)],
            after = [.. design.ImpactsAfter.Where(double.IsFinite)];
        double[]? check = design.Check(marks, [.. data.Values.Zip(fitted, (value, f) => value - f)]);
        int[] outside = request.Has(DesignJob.Boundary)
            ? Vectors.Where(marks.Count, i =>
                design.Status[i] == MarkStatus.Drop && !region.Contains(marks.X[i], marks.Y[i])
            )
            : [];
        foreach (int i in check is null ? [] : outside)
            check![i] = double.NaN;
        if (outside.Length > 0)
            result.Warnings.Add(
                $"{Wording.Count(outside.Length, "mark")} outside the boundary dropped, and not used as checks. The design holds only inside it."
            );
        static double Variation(double[] h) =>
            h.Average() is var mean ? Vectors.Rms(h.Select(x => x - mean)) / mean : 0;
        result.Summary.AddRange(
            Entry.Of("cells_per_side", "Cells on a side", design.CellsPerSide),
            Entry.Hidden("twins", design.Twins),
            Entry.Of("redundancy_before", "Mean redundancy before", 1 - before.Average(), null, 2),
            Entry.Of("redundancy_after", "Mean redundancy after", 1 - after.Average(), null, 2),
            Entry.Of("impact_max_before", "Largest impact before", before.Max(), null, 2),
            Entry.Of("impact_max_after", "Largest impact after", after.Max(), null, 2),
            Entry.Of("impact_variation_before", "Impacts' sd / mean before", Variation(before), null, 2),
            Entry.Of("impact_variation_after", "Impacts' sd / mean after", Variation(after), null, 2),
            Entry.Of(
                "check_rms",
                "RMS at the dropped marks",
                check is null ? null : Vectors.Rms(check),
                data.Unit?.Name
            )
        );

        // Internal reliability is the least blunder that is found; external, what such a blunder does to the surface, in its sigmas.
        double shift = DataSnooping.DetectableShift(0.001);
        Column[] Reliability(string when, double[] h) =>
            [
                new NumberColumn($"impact_{when}", h, null, 2),
                site.Column($"mdb_{when}", i => shift * sigma / Math.Sqrt(1 - h[i])),
                new NumberColumn($"external_{when}", i => shift * Math.Sqrt(h[i] / (1 - h[i])), null, 1),
            ];
        Region box = design.Box;
        double[] Steps(double from, double to, int count) => Vectors.Spaced(from, to, count + 1);
        Locations all = site.AddPoints(
            design.Status,
            model.Axes.FromPlane(design.Added),
            null,
            [
                .. Reliability("before", design.ImpactsBefore),
                .. Reliability("after", design.ImpactsAfter),
                site.Column("check_residual", i => i < marks.Count ? check?[i] ?? double.NaN : double.NaN),
            ],
            site.Lines(
                "Cells",
                model.Axes,
                [
                    .. Steps(box.West, box.East, design.CellsPerSide)
                        .Select(x => Steps(box.South, box.North, 6).Select(y => (x, y)).ToArray()),
                    .. Steps(box.South, box.North, design.CellsPerSide)
                        .Select(y => Steps(box.West, box.East, 6).Select(x => (x, y)).ToArray()),
                ],
                Ink.Faint,
                0.5
            ),
            site.Lines("Region", model.Axes, region.Outlines, Ink.Dark, 1)
        );
        result.Lead.Insert(
            0,
            $"Keep {after.Length - design.Added.Length:N0} of the {marks.Count:N0} marks, and add {design.Added.Length:N0}. The mean redundancy goes from {1 - before.Average():0.00} to {1 - after.Average():0.00}."
        );
        if (check?.Any(double.IsFinite) == true)
            result.Lead.Add(
                $"The kept marks alone give back the dropped ones to {site.Amount(Vectors.Rms(check))} RMS, where the noise is {site.Amount(sigma)}."
            );
        Figure Impacts(string when, double[] h) =>
            result.Space!.Map(
                $"Impact factors {when}",
                "The share of a mark's own value in the surface at its place. A blunder at a mark near 1 cannot be seen.",
                all.Bounds(),
                new PointLayer(null, result.Space!.Plot(all, all.Bounds()), Ink.Dark, Values: h)
            ) with
            {
                Colours = new("Impact factor", Palette.Errors, 0, 1),
            };
        result.Figures.Add(() => [Impacts("before", design.ImpactsBefore), Impacts("after", design.ImpactsAfter)]);
    }
}
