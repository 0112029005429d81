using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Jobs.Deformation;

/// <summary>The sections of each epoch, in order, and their dates as years if all have one.</summary>
internal sealed partial record EpochPlan(string[] Names, Section[][] Sections, double[]? Years)
{
    public static readonly OptionSpec Dates = new(
        "--dates",
        "LIST",
        "The date or year of each epoch, such as 2021-05-03,2022-05-17, if their names hold none."
    );

    /// <summary>One epoch for each file, as given; or one for each value of an epoch column, by date.</summary>
    public static EpochPlan Of(LevelInput input, Request request, List<Notice> warnings)
    {
        // A column of dates in a file for each epoch tells the days of one campaign.
        bool byColumn =
            input.Files.Length == 1
            || (
                input.Files.All(file => file.Sections[0].Epoch is not null)
                && input
                    .Files.SelectMany(file => file.Sections.Select(s => s.Epoch).Distinct())
                    .CountBy(e => e ?? "")
                    .Any(e => e.Value > 1)
            );
        Section[] all = [.. input.Files.SelectMany(file => file.Sections)];
        if (byColumn && Array.Find(all, section => section.Epoch == "") is { } blank)
            throw blank.File.Error(blank.Line, $"the line {blank.Name} has no epoch.");
        Section[][] epochs = byColumn
            ? [.. all.GroupBy(section => section.Epoch).Select(epoch => epoch.ToArray())]
            : [.. input.Files.Select(file => file.Sections.ToArray())];
        if (epochs.Length < 2)
            throw all[0]
                .File.Error(
                    $"it holds one epoch, and a comparison needs two. Give a file for each, or a table with an epoch column."
                );
        bool bySheet = epochs.Select(epoch => epoch[0].File.Sheet).OfType<string>().Distinct().Count() == epochs.Length;
        string[] names =
        [
            .. epochs.Select(epoch =>
                epoch[0].Epoch is [_, ..] name ? name
                : bySheet ? epoch[0].File.Sheet!
                : Path.GetFileNameWithoutExtension(InputFile.PathOf(epoch[0].File.Name))
            ),
        ];
        if (names.Distinct().Count() < names.Length)
            names = [.. epochs.Select((epoch, k) => $"{k + 1}: {epoch[0].File.Name}")];

        double?[] years = [.. (request.Text(Dates)?.Split(',') ?? names).Select(YearIn)];
        if (
            request.Has(Dates)
            && (years.Length != epochs.Length || years.Contains(null) || years.Distinct().Count() < years.Length)
        )
            throw request.Bad(Dates, $"{epochs.Length} different dates or years, such as 2021-05-03 or 2021.34");
        if (years.Contains(null) || years.Distinct().Count() < years.Length)
        {
            if (names.Any(name => Year().IsMatch(name)))
                warnings.Add(
                    $"The epochs' dates are not clear from their names, so they are taken in the order {Wording.List(names, 6)}, and there are no rates. Write dates as 2021-05-03, or give --dates."
                );
            int[] byNumber =
            [
                .. Enumerable
                    .Range(0, epochs.Length)
                    .OrderBy(k =>
                        byColumn && names.All(name => NumberText.Plain(name) is not null)
                            ? NumberText.Plain(names[k])
                            : 0
                    ),
            ];
            return new(Vectors.Take(names, byNumber), Vectors.Take(epochs, byNumber), null);
        }
        int[] order = [.. Enumerable.Range(0, epochs.Length).OrderBy(k => byColumn ? years[k] : 0)];
        return new(Vectors.Take(names, order), Vectors.Take(epochs, order), [.. order.Select(k => years[k]!.Value)]);
    }

    // A date counts only if it is read whole: any further digit, or a season, may be a part of it that would change a rate.
    private static double? YearIn(string text)
    {
        if (
            Date().Match(text) is not { Success: true } match
            || Leftover().IsMatch(text.Remove(match.Index, match.Length))
        )
            return null;
        if (match.Groups["year"].Success)
            return NumberText.Plain(match.Value);
        string found = string.Concat(match.Value.Select(c => char.IsLetterOrDigit(c) ? c : '-'));
        return DateTime.TryParseExact(
            found,
            ["yyyy-M-d", "yyyyMMdd", "d-M-yyyy", "yyyy-M", "MMM-yyyy", "MMMM-yyyy", "d-MMM-yyyy", "d-MMMM-yyyy"],
            CultureInfo.InvariantCulture,
            default,
            out DateTime date
        )
            ? date.Year + (date.DayOfYear - 1.0) / (DateTime.IsLeapYear(date.Year) ? 366 : 365)
            : null;
    }

    // A date such as 03/05/2021 can be read in two ways, and so is none.
    [GeneratedRegex(
        @"(19|20)[0-9]{2}([-_/.][0-9]{1,2}[-_/.][0-9]{1,2}|[0-9]{4}|[-_][0-9]{2})|([0-9]{1,2}[-.][0-9]{1,2}[-.]|([0-9]{1,2}[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-_ ])(19|20)[0-9]{2}|(?<year>(19|20)[0-9]{2}(\.[0-9]+)?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Date();

    [GeneratedRegex(
        @"[0-9]|spring|summer|autumn|fall|winter|(?<![a-z])(jan|feb|mar(ch)?(?![a-z])|apr|may|jun|jul|aug|sep|oct|nov|dec)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Leftover();

    [GeneratedRegex("(19|20)[0-9]{2}")]
    private static partial Regex Year();
}
