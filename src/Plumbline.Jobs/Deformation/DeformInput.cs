using Plumbline.Deformation;
using Plumbline.Formats.Levelling;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Requests;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Deformation;

/// <summary>The epochs of <c>deform</c>, and the options that refer to what is in them.</summary>
/// <param name="Levelling">The files.</param>
/// <param name="Epochs">Their epochs, in order.</param>
/// <param name="Datum">The marks that displacements refer to.</param>
/// <param name="TargetEpoch">The index of the epoch that is mapped against the first.</param>
/// <param name="DateNotices">The warnings about the epochs' dates.</param>
internal sealed record DeformInput(
    LevelInput Levelling,
    IReadOnlyList<LevelEpoch> Epochs,
    DisplacementDatum Datum,
    int TargetEpoch,
    IReadOnlyList<Notice> DateNotices
)
{
    public static DeformInput Read(Request request, DeformSettings settings, InputLog log)
    {
        LevelInput levelling = LevelInput.Read(request, settings.Levelling, log);
        if (levelling is { Space: { } space, Positions: { Ids.Count: > 0 } positions })
            FieldSizes.RefuseLength(request, positions.Locate(positions.Ids), space);
        EpochGroups groups = EpochGroups.Of(levelling.Files);
        EpochFiles files = EpochFiles.Arrange(groups, ReadDates(request, groups.Epochs.Length));

        // With --datum the user has said what is stable, so known heights are no longer worth a remark.
        LevelSurvey SurveyOf(LevelEpoch epoch) =>
            settings.Levelling.DatumText is null
                ? epoch.Survey.WithMarks(levelling.ListedMarks)
                : new(epoch.Survey.Lines);

        LevelEpoch[] epochs = [.. files.Epochs.Select(epoch => epoch with { Survey = SurveyOf(epoch) })];
        return new(levelling, epochs, DatumOf(settings, levelling), ReadTargetEpoch(request, epochs), files.Notices);
    }

    private static double[]? ReadDates(Request request, int count)
    {
        if (request.Text(DeformSettings.Dates) is not { } text)
            return null;
        if (EpochDates.YearsIn(text.Split(',')) is { } years && years.Length == count)
            return years;
        throw request.Bad(DeformSettings.Dates, $"{count} different dates or years, such as 2021-05-03 or 2021.34");
    }

    private static int ReadTargetEpoch(Request request, LevelEpoch[] epochs)
    {
        if (request.Text(DeformSettings.Epoch) is not { } name)
            return epochs.Length - 1;

        int index = Array.FindIndex(epochs, epoch => epoch.Name == name);
        if (index > 0)
            return index;
        IEnumerable<string> later = epochs[1..].Select(epoch => epoch.Name);
        throw request.Bad(DeformSettings.Epoch, Wording.List(later, conjunction: "or"));
    }

    /// <summary>
    /// That of <c>--reference</c> or <c>--datum</c>; else the marks that <c>--fix</c> and <c>--points</c> fix; else the method's.
    /// </summary>
    private static DisplacementDatum DatumOf(DeformSettings settings, LevelInput input)
    {
        if (settings.ReferenceIds.Length > 0)
            return DisplacementDatum.StableAmong(settings.ReferenceIds);
        if (settings.Levelling.DatumText is { } text)
        {
            return text switch
            {
                "stable" => DisplacementDatum.Stable,
                "all" => DisplacementDatum.All,
                _ => DisplacementDatum.Named(settings.Levelling.DatumIds),
            };
        }

        string[] held = [.. settings.Levelling.FixedHeights.Keys, .. LevelledFixedMarks(input)];
        if (held.Length > 0)
            return DisplacementDatum.Named(held);
        return settings.Method == DeformMethod.Total ? DisplacementDatum.All : DisplacementDatum.Stable;
    }

    /// <summary>A list of marks may well have fixed ones that belong to another network.</summary>
    private static IEnumerable<string> LevelledFixedMarks(LevelInput input)
    {
        IEnumerable<LevelLine> lines = input.Files.SelectMany(file => file.Survey.Lines);
        IEnumerable<string> levelled = lines.Select(line => line.From).Concat(lines.Select(line => line.To));
        return input.ListedMarks.Where(mark => mark.IsFixed).Select(mark => mark.Id).Intersect(levelled);
    }
}
