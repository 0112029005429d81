using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>Levelled lines, with whatever is known of their marks. It is immutable.</summary>
public sealed class LevelSurvey
{
    /// <summary>No two places on Earth differ this much in height, in metres.</summary>
    private const double LargestDh = 2e4;

    /// <summary>Once around the Earth, in metres.</summary>
    private const double LongestLine = 4e7;

    /// <summary>Sigmas in metres stay within these, which are far beyond any levelling on either side.</summary>
    private const double SmallestSigma = 1e-9;

    /// <inheritdoc cref="SmallestSigma"/>
    private const double LargestSigma = 1e4;

    /// <summary>Creates a survey from its lines.</summary>
    /// <exception cref="PlumblineException">A line has an impossible value, or ends where it starts.</exception>
    public LevelSurvey(IEnumerable<LevelLine> lines)
    {
        ArgumentNullException.ThrowIfNull(lines);
        Lines = [.. lines];
        foreach (LevelLine line in Lines)
            Validate(line);
    }

    /// <summary>The lines.</summary>
    public IReadOnlyList<LevelLine> Lines { get; }

    /// <summary>
    /// What is known of single marks. Of two fixed or two approximate heights of one, the first counts.
    /// </summary>
    /// <exception cref="PlumblineException">A mark has an impossible height or sigma.</exception>
    public IReadOnlyList<LevelMark> Marks
    {
        get;
        init => field = Validated(value);
    } = [];

    /// <summary>Known heights that come with a covariance matrix.</summary>
    public IReadOnlyList<CorrelatedHeights> CorrelatedHeights
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The warnings from reading it. An adjustment passes them on as the first of its own.</summary>
    public IReadOnlyList<Notice> Notices
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The marks at which an instrument started its lines, with the heights that it gave them.</summary>
    internal IReadOnlyList<LevelMark> StartHeights { get; init; } = [];

    /// <summary>
    /// The marks that are no approximate heights after all. Each field book starts from a height of its own, so of
    /// several that are combined only the first counts.
    /// </summary>
    internal IReadOnlyList<LevelMark> LaterStarts { get; private init; } = [];

    /// <summary>All heights that are observations, in blocks that are independent of each other.</summary>
    internal IEnumerable<CorrelatedHeights> WeightedHeights =>
        Marks.Where(mark => mark.IsWeighted).Select(Levelling.CorrelatedHeights.Of).Concat(CorrelatedHeights);

    /// <summary>The fixed marks, and then the weighted ones.</summary>
    internal IEnumerable<string> KnownMarkIds =>
        Marks.Where(mark => mark.IsFixed).Select(mark => mark.Id).Concat(WeightedHeights.SelectMany(all => all.Ids));

    /// <summary>
    /// Joins surveys, such as those of several days, into one. Marks of the same id are the same mark.
    /// </summary>
    public static LevelSurvey Combine(params IEnumerable<LevelSurvey> surveys)
    {
        ArgumentNullException.ThrowIfNull(surveys);
        LevelSurvey[] all = [.. surveys];
        IEnumerable<LevelMark> startsAfterFirst = all.Where(survey => survey.Lines.Count > 0)
            .Skip(1)
            .SelectMany(survey => survey.Marks.Intersect(survey.StartHeights));

        return new(all.SelectMany(survey => survey.Lines))
        {
            Marks = [.. all.SelectMany(survey => survey.Marks)],
            CorrelatedHeights = [.. all.SelectMany(survey => survey.CorrelatedHeights)],
            Notices = [.. all.SelectMany(survey => survey.Notices)],
            StartHeights = [.. all.SelectMany(survey => survey.StartHeights)],
            LaterStarts = [.. all.SelectMany(survey => survey.LaterStarts), .. startsAfterFirst],
        };
    }

    /// <summary>This survey with more said of its marks, which takes precedence over what it says itself.</summary>
    /// <exception cref="PlumblineException">A mark has an impossible height or sigma.</exception>
    public LevelSurvey WithMarks(params IEnumerable<LevelMark> marks)
    {
        ArgumentNullException.ThrowIfNull(marks);
        return Combine(new LevelSurvey(lines: []) { Marks = [.. marks] }, this);
    }

    private static IReadOnlyList<LevelMark> Validated(IReadOnlyList<LevelMark> marks)
    {
        foreach (LevelMark mark in marks)
            mark.Validate();
        return [.. marks];
    }

    private static void Validate(LevelLine line)
    {
        if (line?.From is null || line.To is null)
            throw new ArgumentException("A line, or the id of one of its marks, is null.");
        if (!(Math.Abs(line.Dh) < LargestDh))
        {
            string? remedy = line.File is null ? null : "If it is in millimetres, say so in the header: dh [mm].";
            throw LevelWording.BadLine(line, $"a height difference of {line.Dh} m is not possible.", remedy);
        }
        if (line.Sigma is not (null or (>= SmallestSigma and <= LargestSigma)))
            throw LevelWording.BadLine(line, $"a sigma of {line.Sigma} m is not possible for a levelled line.");
        if (line.Length is not (null or (>= 0 and <= LongestLine)))
            throw LevelWording.BadLine(line, $"a length of {line.Length} m is not possible for a levelled line.");
        if (line.Setups is not (null or (> 0 and < double.PositiveInfinity)))
            throw LevelWording.BadLine(line, $"a levelled line cannot have {line.Setups} set-ups.");
        if (line.From == line.To)
        {
            const string Remedy = "Split it at a mark on the way.";
            throw LevelWording.BadLine(line, $"the line starts and ends at {Wording.Quote(line.From)}.", Remedy);
        }
    }
}
