using Plumbline.Levelling;
using static Plumbline.Jobs.LevelInput;

namespace Plumbline.Jobs;

/// <summary>Adjusts and tests one levelling network.</summary>
internal sealed class LevelJob() : Job(
    "level", "Adjust a levelling network", "RUNS", "Height differences: tables (from, to, dh), gama-local XML, Leica GSI or Trimble DiNi files.",
    "plumbline level monday.gsi tuesday.gsi --fix BM1=102.310 --sigma-km 0.7mm -o heights.csv -o report.html")
{
    public static readonly OptionSpec Datum = new("--datum", "all|ID,ID", "Adjust free, with the least norm of the corrections to these marks.");

    public override bool TakesManyInputs => true;

    public override IReadOnlyList<OptionSpec> Options => [.. LevelInput.Options, Datum, .. Campaign.Options, CommonOptions.Crs, .. CommonOptions.Tables];

    /// <summary>The numbers of the named marks, all of which must be in the network.</summary>
    public static int[] Find(IEnumerable<string> names, string[] ids, string source)
    {
        Dictionary<string, int> numbers = ids.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return names.Where(name => !numbers.ContainsKey(name)).ToArray() is [_, ..] unknown
            ? throw new PlumblineException($"{source}: no line reaches {Wording.List(unknown.Select(Wording.Quote), conjunction: "or")}. The marks are {Wording.List(ids)}.")
            : [.. names.Select(name => numbers[name]).Distinct()];
    }

    protected override void Run(Request request, Result result, RunControl control)
    {
        if (request.Has(Fix)) request.Refuse("with --fix, as a network is either fixed or free", Datum);
        var input = new LevelInput(request, result);
        Section[] sections = [.. input.Files.SelectMany(file => file.Sections)];
        if (sections.Select(section => section.Epoch).OfType<string>().Distinct().ToArray() is [_, _, ..] epochs)
        {
            result.Warnings.Add($"The lines of {Wording.List(epochs, 4)} are adjusted as one network, as if no mark had moved between. 'plumbline deform' compares epochs.");
        }
        var campaign = new Campaign(null, sections, ids => DatumOf(input, request, ids, result), input.SigmasAreGuessed, request, result.Warnings, control);
        (Adjustment adjustment, string[] marks) = (campaign.Adjustment, campaign.Ids);
        double[] sigmas = adjustment.Sigmas();
        result.Tables.Add(input.Table("heights", "Adjusted heights", marks,
            Metres("height", i => adjustment.Heights[i]), Metres("sigma", i => sigmas[i]), Metres("sigma_scaled", i => sigmas[i] * adjustment.SigmaRatio),
            new FlagColumn("fixed", i => adjustment.Datum.Fixed.ContainsKey(i))) with
        { Elevation = "height" });
        result.Summary.Add(Entry.Of("marks", "Marks", marks.Length) with { IsHeadline = true });
        bool? passed = Campaign.Report([campaign], Campaign.LevelOf(request), result);
        result.Lead.Add($"Heights of {Wording.Count(marks.Length, "mark")} from {Wording.Count(sections.Length, "line")}, with sigmas up to {Millimetres(sigmas.Max())}"
            + (passed is null ? "." : passed.Value ? ". The lines agree as well as their sigmas say." : $" as stated, but {Millimetres(sigmas.Max() * adjustment.SigmaRatio)} by how well the lines agree."));
        if (passed is not null && Vectors.Where(sections.Length, k => double.IsNaN(campaign.W(k))) is [_, ..] spurs)
        {
            result.Warnings.Add($"Nothing checks {Wording.Count(spurs.Length, "line")}, so a blunder there would go unseen: {Wording.List(spurs.Select(k => sections[k].Name), 5)}.");
        }
        if (adjustment.Datum.Weighted.Count > 0) AddControl(campaign, result);
        result.Figures.Add(() => LevelFigures.OfCampaign(campaign, input.Locate(marks), result.Space));
    }

    private static void AddControl(Campaign campaign, Result result)
    {
        (int Mark, double Given, Reliability R)[] known = [.. campaign.Adjustment.OfKnownHeights()];
        bool Fails(int i) => Math.Abs(known[i].R.W) > campaign.CriticalW;
        result.Tables.Add(new("control", "Weighted marks", known.Length,
        [
            new TextColumn("id", i => campaign.Ids[known[i].Mark]), Metres("given", i => known[i].Given), Metres("residual", i => known[i].R.Residual), new NumberColumn("redundancy", i => known[i].R.Redundancy, null, 2),
            new NumberColumn("w", i => known[i].R.W, null, 2), Metres("mdb", i => known[i].R.BiasSigma * campaign.DetectableShift), new FlagColumn("outlier", i => Fails(i)),
        ])
        { IsNotable = Fails });
        if (Vectors.Where(known.Length, Fails) is [_, ..] bad) result.Warnings.Add($"The given height of {Wording.List(bad.Select(i => campaign.Ids[known[i].Mark]))} fails the w-test: it does not agree with the levelling.");
    }

    private static Datum DatumOf(LevelInput input, Request request, string[] ids, Result result)
    {
        Dictionary<string, int> numbers = ids.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        Find(input.Fixes.Select(fix => fix.Id), ids, "--fix");
        if (input.Marks.Select(mark => mark.Id).Where(id => !numbers.ContainsKey(id)).Distinct().ToArray() is [_, ..] unreached) result.Warnings.Add($"No line reaches {Wording.List(unreached)}, so there is no height for {(unreached.Length == 1 ? "it" : "them")}.");
        MarkRecord[] listed = [.. input.Marks.Where(mark => numbers.ContainsKey(mark.Id))];
        Dictionary<int, double> Heights(IEnumerable<MarkRecord> marks) => marks.Where(mark => double.IsFinite(mark.Height)).DistinctBy(mark => mark.Id).ToDictionary(mark => numbers[mark.Id], mark => mark.Height);
        string Names(IEnumerable<int> marks) => Wording.List(marks.Select(mark => ids[mark]), 6);

        Dictionary<int, double> held = Heights([.. input.Fixes, .. listed.Where(mark => mark.Use == MarkUse.Fixed)]);
        if (Array.Find(listed, mark => mark.Use == MarkUse.Fixed && mark.Height != held[numbers[mark.Id]]) is { } twice) result.Warnings.Add($"{Wording.Quote(twice.Id)} is fixed at two heights; {held[numbers[twice.Id]]} is used.");
        KnownHeights[] weighted = [.. input.Weighted.Select(known =>
        {
            int[] rows = Vectors.Where(known.Ids.Length, i => numbers.TryGetValue(known.Ids[i], out int mark) && !held.ContainsKey(mark));
            return known.Ids.Distinct().Count() < known.Ids.Length ? throw new PlumblineException($"A mark is listed twice among the weighted marks {Wording.List(known.Ids)}.")
                : new KnownHeights([.. rows.Select(i => numbers[known.Ids[i]])], Vectors.Take(known.Heights, rows), [.. rows.Select(i => Vectors.Take(known.Covariance[i], rows))]);
        }).Where(known => known.Marks.Length > 0)];
        if (!request.Has(Datum) && (held.Count > 0 || weighted.Length > 0))
        {
            string[] parts = [held.Count > 0 ? $"fixed: {Names(held.Keys)}" : "", weighted.Length > 0 ? $"weighted: {Names(weighted.SelectMany(known => known.Marks))}" : ""];
            result.Assumptions.Add(Entry.Of("datum", "Datum", string.Join("; ", parts.Where(part => part.Length > 0))));
            return new(held, weighted);
        }
        if (!request.Has(Datum)) Find(input.Marks.Where(mark => mark.Use == MarkUse.Fixed).Select(mark => mark.Id).Concat(input.Weighted.SelectMany(known => known.Ids)), ids, "The known heights");

        int[]? chosen = request.Text(Datum) is { } list ? list == "all" ? null : Find(list.Split(',', StringSplitOptions.TrimEntries), ids, "--datum")
            : listed.Where(mark => mark.Use == MarkUse.InDatum).Select(mark => numbers[mark.Id]).Distinct().ToArray() is [_, ..] marked ? marked : null;

        // Each instrument file starts from a height of its own, so only the first of those counts.
        Dictionary<int, double> approximate = Heights(listed.Except(input.Files.Skip(1).Where(file => file.Sections[0].Setups > 0).SelectMany(file => file.Marks)));
        string level = approximate.Count == 0 ? $"heights count from 0 at {ids[chosen?[0] ?? 0]}" : $"heights keep the mean of the approximate ones of {Names(approximate.Keys.Intersect(chosen ?? [.. approximate.Keys]).ToArray() is [_, ..] own ? own : approximate.Keys)}";
        result.Assumptions.Add(Entry.Of("datum", "Datum", $"free, over {(chosen is null ? "all marks" : Names(chosen))}; {level}"));
        return Levelling.Datum.Free with { Marks = chosen, Approximate = approximate };
    }
}
