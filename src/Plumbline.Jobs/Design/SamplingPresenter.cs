using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Results;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Jobs.Design;

/// <summary>Presents a network that was thinned and filled, with its reliability before and after.</summary>
internal sealed class SamplingPresenter(
    SamplingDesign design,
    Stepwise surface,
    DesignInput input,
    BoundaryInput? boundary
) : DesignPresenter(design, input)
{
    protected override void AddFindings(ResultBuilder result)
    {
        if (boundary is not null)
            result.AddAssumption(boundary.Describe(design.Region));

        result.AddLead(Advice());
        StepwiseSummary.AddTo(result, surface, Input.UnitName);
        if (design.CheckRms is { } rms)
        {
            result.AddLead(
                $"The kept marks alone give back the dropped ones to {Amount(rms)} RMS, "
                    + $"where the noise is {Amount(surface.NoiseSigma)}."
            );
        }
        result.AddSummary(Summary());
        result.AddNotices(design.Notices.Select(Reworded));
        result.AddFigures(() => [ImpactMap("before", design.Before), ImpactMap("after", design.After)]);
    }

    protected override IEnumerable<Column> MarkColumns() =>
        [
            .. ReliabilityColumns("before", design.Before),
            .. ReliabilityColumns("after", design.After),
            ValueColumn("check_residual", mark => design.CheckResiduals[mark]),
        ];

    protected override IEnumerable<Layer> MapBackground() =>
        [Lines("Cells", design.GridLines, Ink.Faint, width: 0.5), RegionLayer(design.Region)];

    private static Entry Ratio(string key, string label, double value) =>
        Entry.Of(key, label, value, unit: null, digits: 2);

    private string Advice()
    {
        int kept = design.IndicesOf(MarkStatus.Keep).Count;
        double before = design.Before.MeanRedundancy;
        double after = design.After.MeanRedundancy;
        return $"Keep {kept:N0} of the {design.Present.Count:N0} marks, and add {design.Added.Count:N0}. "
            + $"The mean redundancy goes from {before:0.00} to {after:0.00}.";
    }

    private Entry[] Summary() =>
        [
            Entry.Of("cells_per_side", "Cells on a side", design.CellsPerSide),
            Entry.Hidden("twins", design.TwinCount),
            Ratio("redundancy_before", "Mean redundancy before", design.Before.MeanRedundancy),
            Ratio("redundancy_after", "Mean redundancy after", design.After.MeanRedundancy),
            Ratio("impact_max_before", "Largest impact before", design.Before.LargestImpact),
            Ratio("impact_max_after", "Largest impact after", design.After.LargestImpact),
            Ratio("impact_variation_before", "Impacts' sd / mean before", design.Before.ImpactVariation),
            Ratio("impact_variation_after", "Impacts' sd / mean after", design.After.ImpactVariation),
            Entry.Of("check_rms", "RMS at the dropped marks", design.CheckRms, Input.UnitName),
        ];

    private Notice Reworded(Notice notice) =>
        notice.Code switch
        {
            "design-on-poor-fit" => notice with { Remedy = "Use --method variance, which rests on collocation." },
            "design-too-dense" => notice with { Remedy = "Lower --per-wave, or give --max-redundancy 0.8." },
            "marks-outside-boundary" => notice with { Ids = [.. design.DroppedOutside.Select(Input.IdOf)] },
            _ => notice,
        };

    private Column[] ReliabilityColumns(string when, NetworkReliability reliability) =>
        [
            new NumberColumn($"impact_{when}", mark => reliability.Impacts[mark], Decimals: 2),
            ValueColumn($"mdb_{when}", reliability.DetectableBlunder),
            new NumberColumn($"external_{when}", reliability.BlunderEffect, Decimals: 1),
        ];

    private Figure ImpactMap(string when, NetworkReliability reliability) =>
        ValueMap(
            $"Impact factors {when}",
            "The share of a mark's own value in the surface at its place. A blunder at a mark near 1 cannot be seen.",
            design.Marks,
            [.. reliability.Impacts],
            new ColourScale("Impact factor", Palette.Errors, 0, 1)
        );
}
