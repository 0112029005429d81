using Plumbline.Jobs.Requests;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>Puts the library's advice on levelling into the terms of the command's options and columns.</summary>
internal static class LevelAdvice
{
    public static Notice Reworded(Notice notice) => notice with { Remedy = RemedyFor(notice.Code) ?? notice.Remedy };

    /// <summary>The error of an adjustment or of a comparison.</summary>
    /// <param name="error">The library's error.</param>
    /// <param name="naming">The option that names the marks of the datum.</param>
    /// <param name="lines">All lines, in the order in which the library has them.</param>
    public static PlumblineException Reworded(PlumblineException error, OptionSpec naming, IEnumerable<LevelLine> lines)
    {
        Notice notice = error.Notice.Code switch
        {
            "bad-line" => error.Notice with { Remedy = "Add it, or give --sigma." },
            "bad-value" => OfUnknownMarks(error.Notice, naming, lines),
            _ => error.Notice,
        };
        return new(notice, error);
    }

    private static string? RemedyFor(string code) =>
        code switch
        {
            "point-numbers-reused" => "--turning-points settles which numbers are marks.",
            "precision-assumed" => "State yours with --sigma-km, --sigma-setup or --sigma.",
            "epochs-mixed" => "'plumbline deform' compares epochs.",
            "parts-held-at-start-heights" => "Check the ids, or level a connection, or give each part a --fix.",
            "suspect-lines" => "Level again, or give --reject-outliers.",
            "suspect-heights" => "Check the mark and its height, or give --reject-outliers.",
            "global-test-high" => "Until that is mended, use sigma_scaled.",
            "global-test-low" => "The sigmas are too large, or in another unit; see sigma_scaled.",
            "epoch-dates-unclear" => "Write dates as 2021-05-03, or give --dates.",
            "known-heights-unused" => "--datum names the marks that are taken as stable.",
            "datum-tie" or "datum-rival" or "datum-in-doubt" =>
                "Name the marks that are founded best with --reference.",
            "datum-moved" => "--datum stable finds those that did not.",
            _ => null,
        };

    private static Notice OfUnknownMarks(Notice notice, OptionSpec option, IEnumerable<LevelLine> lines)
    {
        string unknown = Wording.List(notice.Ids.Select(Wording.Quote), conjunction: "or");
        string levelled = Wording.List(lines.SelectMany(line => new[] { line.From, line.To }).Distinct());
        return notice with { Message = $"{option.Name}: no line reaches {unknown}. The marks are {levelled}." };
    }
}
