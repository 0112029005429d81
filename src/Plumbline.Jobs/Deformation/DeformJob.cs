using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelInput;

namespace Plumbline.Jobs.Deformation;

/// <summary>A mark's displacement in one epoch since its first, with its a priori sigma, and the least that would have been found.</summary>
internal sealed record Displacement(
    int Mark,
    string Id,
    int Since,
    int Epoch,
    double Value,
    double Sigma,
    bool Moved,
    double Detectable
);

/// <summary>What the methods of <c>deform</c> build on.</summary>
/// <param name="Input">The files.</param>
/// <param name="Plan">The epochs.</param>
/// <param name="Ids">The marks of all epochs.</param>
/// <param name="Deformation">Their heights in one datum.</param>
/// <param name="Target">The epoch that is mapped against the first.</param>
internal sealed record Monitoring(LevelInput Input, EpochPlan Plan, string[] Ids, EpochSeries Deformation, int Target);

/// <summary>Compares epochs of a levelling network.</summary>
internal sealed class DeformJob()
    : Job(
        "deform",
        "Which marks moved?",
        "EPOCHS",
        "One levelling file for each epoch, the reference first; or one table with an epoch column.",
        "plumbline deform 2021.csv 2024.csv --points marks.csv --sigma-km 0.5mm --method collocation --grid 5 -o report.html"
    )
{
    private static readonly OptionSpec Method = OptionSpec.Choice(
        "--method",
        "congruence (the default) tests the marks; collocation also maps the settlement between them; total is total least-squares collocation.",
        "congruence",
        "collocation",
        "total"
    );
    private static readonly OptionSpec Datum = new(
        LevelJob.Datum.Name,
        "stable|all|ID,ID",
        "The marks whose mean displacement is zero (default stable; all with --method total)."
    );
    private static readonly OptionSpec Target = new(
        "--epoch",
        "NAME",
        "The epoch that collocation, total and --simulate compare with the first (default the last)."
    );

    public override bool TakesManyInputs => true;

    public override IReadOnlyList<OptionSpec> Options =>
        [
            Method,
            Datum,
            .. LevelInput.Options,
            EpochPlan.Dates,
            Target,
            .. Campaign.Options,
            .. FieldTargets.Options,
            .. Settlement.Options,
            .. TotalMethod.Options,
            .. CommonOptions.Tables,
        ];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        string method = request.Text(Method) ?? "congruence";
        if (method != "collocation")
            request.Refuse(
                "without --method collocation",
                CommonOptions.Grid,
                CommonOptions.Contours,
                CollocationSettings.Trend
            );
        if (method == "congruence" && !request.Has(TotalMethod.Simulate))
            request.Refuse(
                "with --method congruence; collocation and total use it",
                [CommonOptions.At, Target, .. Settlement.Options]
            );
        if (method != "total" && !request.Has(TotalMethod.Simulate))
            request.Refuse("without --method total or --simulate", TotalMethod.Vibration);
        if (request.Has(Fix))
            request.Refuse("with --fix, which names the datum too", Datum);
        var input = new LevelInput(request, result);
        EpochPlan plan = EpochPlan.Of(input, request, result.Warnings);
        Campaign[] campaigns = Vectors.Build(plan.Names.Length, k => new Campaign(
            plan.Names[k],
            plan.Sections[k],
            _ => Plumbline.Levelling.Datum.Free,
            input.SigmasAreGuessed,
            request,
            result.Warnings,
            control
        ));
        string[] ids = [.. campaigns.SelectMany(campaign => campaign.Ids).Distinct()];
        Epoch[] epochs =
        [
            .. campaigns.Select(campaign => new Epoch(campaign.Adjustment, LevelDatum.Find(campaign.Ids, ids, ""))),
        ];
        result.Assumptions.Add(
            Entry.Of(
                "epochs",
                "Epochs",
                Wording.List(
                    plan.Names.Select(
                        (name, k) =>
                            plan.Years is { } years && $"{years[k]}" != name ? $"{name} ({years[k]:0.00})" : name
                    ),
                    12
                )
            )
        );
        int target =
            request.Text(Target) is not { } wanted ? epochs.Length - 1
            : Array.IndexOf(plan.Names, wanted) is > 0 and var later ? later
            : throw request.Bad(Target, Wording.List(plan.Names[1..], conjunction: "or"));

        string[] held =
        [
            .. input.Fixes.Select(fix => fix.Id),
            .. request.Has(Datum)
                ? []
                : input
                    .Marks.Except(input.Files.SelectMany(file => file.Marks))
                    .Where(mark => mark.Use == MarkUse.Fixed && ids.Contains(mark.Id))
                    .Select(mark => mark.Id),
        ];
        if (
            held.Length == 0
            && !request.Has(Datum)
            && (input.Weighted.Count > 0 || input.Marks.Any(mark => mark.Use == MarkUse.Fixed))
        )
            result.Warnings.Add(
                "Known heights play no part in a comparison of epochs. --datum names the marks that are taken as stable."
            );
        string datum = held.Length > 0 ? "given" : request.Text(Datum) ?? (method == "total" ? "all" : "stable");
        HashSet<int>? chosen =
            datum == "stable" ? null
            : datum == "all" ? [.. Enumerable.Range(0, ids.Length)]
            :
            [
                .. held.Length > 0
                    ? LevelDatum.Find(held, ids, "--fix")
                    : LevelDatum.Find(datum.Split(',', StringSplitOptions.TrimEntries), ids, "--datum"),
            ];
        Func<int, bool>? isInDatum = chosen is null ? null : chosen.Contains;
        if (
            Vectors.Where(epochs.Length, k => k > 0 && EpochSeries.PartnerOf(epochs, k, isInDatum) < 0)
            is [var apart, ..]
        )
        {
            throw new PlumblineException(
                $"Epoch {plan.Names[apart]} shares no mark {(datum is "stable" or "all" ? "" : "of the datum ")}with an earlier one. Its marks are {Wording.List(campaigns[apart].Ids)}."
            );
        }

        // The stated sigmas hold unless the epochs' own residuals refute them.
        double alpha = Campaign.LevelOf(request);
        int freedom = epochs.Sum(epoch => epoch.Adjustment.Freedom);
        double factor = freedom > 0 ? epochs.Sum(epoch => epoch.Adjustment.SumOfSquares) / freedom : double.NaN;
        bool scaled =
            Campaign.Report(campaigns, alpha, result) == false
                ? factor > 1 || (input.SigmasAreGuessed && factor > 1e-4)
                : input.SigmasAreGuessed && freedom >= 10;

        // Stated sigmas that one or two loops refute are raised, but an F-test on so few would find nothing at all.
        var deformation = new EpochSeries(
            epochs,
            isInDatum,
            scaled ? new(alpha, factor, freedom >= 5 || input.SigmasAreGuessed ? freedom : null) : new(alpha),
            control
        );
        if (scaled && freedom < 5)
            result.Warnings.Add(
                $"The displacements are tested with sigmas scaled by {Wording.Number(Math.Sqrt(factor), 2)}, a factor that rests on only {Wording.Count(freedom, "degree")} of freedom."
            );
        result.Assumptions.Add(
            new(
                "tested_with",
                "Displacements tested with",
                scaled ? "sigma_scaled" : "sigma",
                scaled ? $"sigma_scaled, on {Wording.Count(freedom, "degree")} of freedom" : "the stated sigmas"
            )
        );
        var monitoring = new Monitoring(input, plan, ids, deformation, target);
        DescribeDatum(monitoring, datum, result);

        result.Summary.Insert(0, Entry.Of("method", "Method", method));
        result.Summary.Insert(
            1,
            new("congruent", "All marks congruent", deformation.IsCongruent, deformation.IsCongruent ? "yes" : "no")
        );
        Displacement[] rows =
            method == "total"
                ? TotalMethod.AddTo(monitoring, request, result)
                : AddDisplacements(monitoring, Math.Sqrt(factor), result);
        if (method == "collocation")
            Settlement.AddTo(monitoring, request, result, control);
        Summarise(rows, plan, result);
        if (method == "congruence" && request.Has(CommonOptions.At))
            result.Warnings.Add(
                "With --method congruence, the points of --at only take part in the simulation. --method collocation predicts them."
            );
        if (request.Has(TotalMethod.Simulate))
            TotalMethod.AddSimulation(monitoring, request, result, control);
        Displacement[] last = [.. rows.Where(row => row.Epoch == rows[^1].Epoch)];
        result.Figures.Add(() =>
            [
                .. LevelFigures.OfDisplacements(
                    rows,
                    plan.Names,
                    plan.Years,
                    method == "total" ? Quantiles.Z95 : (deformation.Level with { Alpha = 0.05 }).Critical(1)
                ),
                .. LevelFigures.OfMarks(last, input.Locate([.. last.Select(row => row.Id)]), result.Space),
                .. campaigns
                    .Where(
                        (c, k) => k == campaigns.Length - 1 || Enumerable.Range(0, c.Sections.Count).Any(c.IsSuspect)
                    )
                    .TakeLast(3)
                    .SelectMany(c => LevelFigures.OfCampaign(c, input.Locate(c.Ids), result.Space).Take(1)),
            ]
        );
    }

    private static void DescribeDatum(Monitoring m, string datum, ResultBuilder result)
    {
        string Names(IEnumerable<int> marks) => Wording.List(marks.Select(mark => m.Ids[mark]), 8);
        int[] used = [.. m.Deformation.Comparisons.SelectMany(c => c.Datum).Distinct().Order()];
        result.Assumptions.Add(
            Entry.Of(
                "datum",
                "Datum",
                datum == "all"
                    ? "the mean of all common marks"
                    : $"the mean of {(datum == "stable" ? "the stable marks " : "")}{Names(used)}"
            )
        );
        foreach ((int k, Comparison c) in m.Deformation.Comparisons.Index())
        {
            string epoch = $"Epoch {Wording.Shorten(m.Plan.Names[k + 1])}: ";
            if (c.Rival is { } rival)
                result.Warnings.Add(
                    $"{epoch}there is a tie between two groups. {Names(c.Datum)} are taken as stable, but levelling cannot tell whether {Names(rival)} stayed and those moved. Name the marks that you trust with --datum."
                );
            else if (datum == "stable" && 2 * c.Datum.Length <= c.Common.Length)
                result.Warnings.Add(
                    $"{epoch}the datum rests on a minority of the marks, {c.Datum.Length} of {c.Common.Length} ({Names(c.Datum)}). Check that those are the ones founded best."
                );
            if (c.Common.Length == 1)
                result.Warnings.Add(
                    $"{epoch}only {Names(c.Common)} is shared with an earlier epoch, so nothing shows whether it moved."
                );
            if (datum != "stable" && c.DatumTail < m.Deformation.Level.Alpha)
                result.Warnings.Add(
                    $"{epoch}the marks of the datum moved among themselves, so every displacement is relative to a mean that moved. --datum stable finds those that did not."
                );
        }
        if (Vectors.Where(m.Ids.Length, mark => m.Deformation.EpochsOf(mark).Length == 1) is [_, ..] once)
            result.Warnings.Add($"Levelled in one epoch only, and so without a displacement: {Names(once)}.");
    }

    private static Displacement[] AddDisplacements(Monitoring m, double sigmaRatio, ResultBuilder result)
    {
        EpochSeries d = m.Deformation;
        int[] since = Vectors.Build(m.Ids.Length, mark => d.EpochsOf(mark)[0]);
        HashSet<int>[] datums =
        [
            [],
            .. d.Comparisons.Select(c => c.Datum.ToHashSet()),
        ];
        Displacement[] rows =
        [
            .. Enumerable
                .Range(1, d.Epochs.Length - 1)
                .SelectMany(k =>
                {
                    int[] marks = [.. d.Epochs[k].Marks.Where(mark => since[mark] < k).Order()];
                    double critical = d.Level.Critical(marks.Length),
                        found = critical + Math.Sqrt(d.Level.VarianceFactor) * Quantiles.TwoSidedNormal(0.4);
                    return marks.Select(mark =>
                        d.Displacement(mark, since[mark], k) is var (value, sigma) && sigma > 1e-9
                            ? new Displacement(
                                mark,
                                m.Ids[mark],
                                since[mark],
                                k,
                                value,
                                sigma,
                                Math.Abs(value) > critical * sigma,
                                found * sigma / (datums[k].Contains(mark) ? 1 - 1.0 / datums[k].Count : 1)
                            )
                            : new(mark, m.Ids[mark], since[mark], k, 0, 0, false, double.NaN)
                    );
                }),
        ];
        result.Tables.Insert(
            0,
            m.Input.Table(
                "displacements",
                "Displacements; up is positive",
                [.. rows.Select(row => row.Id)],
                new TextColumn("epoch", i => m.Plan.Names[rows[i].Epoch]),
                new TextColumn("since", i => m.Plan.Names[rows[i].Since]),
                Metres("displacement", i => rows[i].Value),
                Metres("sigma", i => rows[i].Sigma),
                Metres("sigma_scaled", i => rows[i].Sigma * sigmaRatio),
                Metres("detectable", i => rows[i].Detectable),
                new FlagColumn("moved", i => rows[i].Moved),
                new FlagColumn("datum", i => datums[rows[i].Epoch].Contains(rows[i].Mark))
            ) with
            {
                IsNotable = i => rows[i].Moved && rows[i].Epoch == rows[^1].Epoch,
            }
        );
        if (m.Plan.Years is not { } years)
            return rows;

        int[] seen = [.. rows.Select(row => row.Mark).Distinct().Order()];
        (double Value, double Sigma)[] rates = [.. seen.Select(mark => d.Rate(mark, years))];
        double limit = d.Level.Critical(seen.Length);
        result.Tables.Insert(
            1,
            m.Input.Table(
                "rates",
                "Rates",
                Vectors.Take(m.Ids, seen),
                new NumberColumn("epochs", i => d.EpochsOf(seen[i]).Length, null, 0),
                new NumberColumn("rate", i => 1000 * rates[i].Value, "mm/yr", 2),
                new NumberColumn("sigma", i => 1000 * rates[i].Sigma, "mm/yr", 2),
                new NumberColumn("sigma_scaled", i => 1000 * rates[i].Sigma * sigmaRatio, "mm/yr", 2),
                new FlagColumn("moving", i => Math.Abs(rates[i].Value) > limit * rates[i].Sigma + 1e-9)
            )
        );
        return rows;
    }

    private static void Summarise(Displacement[] rows, EpochPlan plan, ResultBuilder result)
    {
        Displacement[] latest = [.. rows.GroupBy(row => row.Mark).Select(mark => mark.Last())],
            moved = [.. latest.Where(row => row.Moved).OrderByDescending(row => Math.Abs(row.Value))];
        result.Summary.Insert(
            2,
            new("moved", "Marks moved", moved.Length, $"{moved.Length:N0} of {latest.Length:N0}") { IsHeadline = true }
        );
        string span = $"from {plan.Names[0]} to {plan.Names[rows[^1].Epoch]}";
        result.Lead.Insert(
            0,
            moved.Length == 0
                ? $"No mark can be shown to have moved {span}."
                : $"{moved.Length:N0} of {Wording.Count(latest.Length, "mark")} moved {span}: {Wording.List(moved.Select(row => $"{Wording.Shorten(row.Id)} by {Millimetres(row.Value)}"), 5)}."
        );
        if (Vectors.Median(latest.Select(row => row.Detectable)) is > 0 and var typical)
            result.Lead.Insert(
                1,
                $"At a typical mark, a displacement of {Millimetres(typical)} would be found four times in five."
            );
    }
}
