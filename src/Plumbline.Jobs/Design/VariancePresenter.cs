using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary>Presents the marks that were added by variance, and the mean sigma after each.</summary>
internal sealed class VariancePresenter(
    VarianceDesign design,
    CollocationModel ground,
    DesignInput input,
    BoundaryInput? boundary,
    TargetPoints? candidates
) : DesignPresenter(design, input)
{
    private string NewMarks => Wording.Count(design.Added.Count, "new mark");

    protected override void AddFindings(ResultBuilder result)
    {
        if (boundary is not null)
            result.AddAssumption(boundary.Describe(design.Region));

        CollocationSummary.AddModel(result, ground, Input.Space, Input.UnitName);
        result.AddSummary(
            Entry.Of("mean_sigma_before", "Mean sigma before", design.MeanSigmaBefore, Input.UnitName),
            Entry.Of("mean_sigma_after", "Mean sigma after", design.MeanSigmaAfter, Input.UnitName).AsHeadline()
        );
        result.AddLead(
            $"With {NewMarks} the mean sigma over the region goes from {Amount(design.MeanSigmaBefore)} "
                + $"to {Amount(design.MeanSigmaAfter)}. They are listed in the order of their worth."
        );
        result.AddNotices(ground.Notices);
        result.AddNotices(design.Notices.Select(Reworded));
        result.AddFigures(() => [SigmaCurve(), SigmaMap()]);
    }

    protected override IEnumerable<Column> MarkColumns() => [ValueColumn("mean_sigma", MeanSigmaWith)];

    protected override IEnumerable<Layer> MapBackground() => [RegionLayer(design.Region)];

    /// <summary>A new mark keeps the id of its candidate site, if that has one.</summary>
    protected override string[] AddedIds()
    {
        if (candidates?.Points.Records is { } sites && sites.Has(Role.Id))
            return [.. design.CandidateIndices!.Select(sites.Id)];
        return base.AddedIds();
    }

    /// <summary>The mean sigma once a new mark and those before it are set.</summary>
    private double MeanSigmaWith(int mark)
    {
        int addedSoFar = mark - design.Present.Count + 1;
        return addedSoFar > 0 ? design.MeanSigmas[addedSoFar] : double.NaN;
    }

    private Notice Reworded(Notice notice)
    {
        if (notice.Code != "target-not-reached")
            return notice;
        return notice with
        {
            Message = $"The target of {Amount(design.TargetSigma!.Value)} is not reached with {NewMarks}.",
        };
    }

    private Figure SigmaCurve() =>
        ErrorByCount(
            "Mean sigma",
            "A new mark is taken to be as good as the usual one, and the covariance is not estimated again.",
            [.. design.MeanSigmas.Select((sigma, added) => ((double)design.Present.Count + added, sigma))]
        );

    private Figure SigmaMap()
    {
        double[] sigmas = [.. design.SigmasAfter];
        ColourScale colours = ColourScale.Of(Figure.Labelled("Sigma", Input.UnitName), Palette.Errors, sigmas);
        return ValueMap("Sigma after", "At the places over which the mean is taken.", design.Nodes, sigmas, colours);
    }
}
