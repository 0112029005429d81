using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelInput;

namespace Plumbline.Jobs.Levelling;

/// <summary>Adjusts and tests one levelling network.</summary>
internal sealed class LevelJob()
    : Job(
        "level",
        "Adjust a levelling network",
        "RUNS",
        "Height differences: tables (from, to, dh), gama-local XML, Leica GSI or Trimble DiNi files.",
        "plumbline level monday.gsi tuesday.gsi --fix BM1=102.310 --sigma-km 0.7mm -o heights.csv -o report.html"
    )
{
    public static readonly OptionSpec Datum = new(
        "--datum",
        "all|ID,ID",
        "Adjust free, with the least norm of the corrections to these marks."
    );

    public override bool TakesManyInputs => true;

    public override IReadOnlyList<OptionSpec> Options =>
        [.. LevelInput.Options, Datum, .. Campaign.Options, CommonOptions.Crs, .. CommonOptions.Tables];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        if (request.Has(Fix))
            request.Refuse("with --fix, as a network is either fixed or free", Datum);
        var input = new LevelInput(request, result);
        Section[] sections = [.. input.Files.SelectMany(file => file.Sections)];
        if (sections.Select(section => section.Epoch).OfType<string>().Distinct().ToArray() is [_, _, ..] epochs)
        {
            result.Warnings.Add(
                $"The lines of {Wording.List(epochs, 4)} are adjusted as one network, as if no mark had moved between. 'plumbline deform' compares epochs."
            );
        }
        var campaign = new Campaign(
            null,
            sections,
            ids => LevelDatum.Choose(input, request, ids, result),
            input.SigmasAreGuessed,
            request,
            result.Warnings,
            control
        );
        (Adjustment adjustment, string[] marks) = (campaign.Adjustment, campaign.Ids);
        double[] sigmas = adjustment.Sigmas();
        result.Tables.Add(
            input.Table(
                "heights",
                "Adjusted heights",
                marks,
                Metres("height", i => adjustment.Heights[i]),
                Metres("sigma", i => sigmas[i]),
                Metres("sigma_scaled", i => sigmas[i] * adjustment.SigmaRatio),
                new FlagColumn("fixed", i => adjustment.Datum.Fixed.ContainsKey(i))
            ) with
            {
                Elevation = "height",
            }
        );
        result.Summary.Add(Entry.Of("marks", "Marks", marks.Length) with { IsHeadline = true });
        bool? passed = Campaign.Report([campaign], Campaign.LevelOf(request), result);
        result.Lead.Add(
            $"Heights of {Wording.Count(marks.Length, "mark")} from {Wording.Count(sections.Length, "line")}, with sigmas up to {Millimetres(sigmas.Max())}"
                + (
                    passed is null ? "."
                    : passed.Value ? ". The lines agree as well as their sigmas say."
                    : $" as stated, but {Millimetres(sigmas.Max() * adjustment.SigmaRatio)} by how well the lines agree."
                )
        );
        if (passed is not null && Vectors.Where(sections.Length, k => double.IsNaN(campaign.W(k))) is [_, ..] spurs)
        {
            result.Warnings.Add(
                $"Nothing checks {Wording.Count(spurs.Length, "line")}, so a blunder there would go unseen: {Wording.List(spurs.Select(k => sections[k].Name), 5)}."
            );
        }
        if (adjustment.Datum.Weighted.Count > 0)
            AddControl(campaign, result);
        result.Figures.Add(() => LevelFigures.OfCampaign(campaign, input.Locate(marks), result.Space));
    }

    private static void AddControl(Campaign campaign, ResultBuilder result)
    {
        (int Mark, double Given, Reliability R)[] known = [.. campaign.Adjustment.OfKnownHeights()];
        bool Fails(int i) => Math.Abs(known[i].R.W) > campaign.CriticalW;
        result.Tables.Add(
            new(
                "control",
                "Weighted marks",
                known.Length,
                [
                    new TextColumn("id", i => campaign.Ids[known[i].Mark]),
                    Metres("given", i => known[i].Given),
                    Metres("residual", i => known[i].R.Residual),
                    new NumberColumn("redundancy", i => known[i].R.Redundancy, null, 2),
                    new NumberColumn("w", i => known[i].R.W, null, 2),
                    Metres("mdb", i => known[i].R.BiasSigma * campaign.DetectableShift),
                    new FlagColumn("outlier", i => Fails(i)),
                ]
            )
            {
                IsNotable = Fails,
            }
        );
        if (Vectors.Where(known.Length, Fails) is [_, ..] bad)
            result.Warnings.Add(
                $"The given height of {Wording.List(bad.Select(i => campaign.Ids[known[i].Mark]))} fails the w-test: it does not agree with the levelling."
            );
    }
}
