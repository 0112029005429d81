namespace Plumbline.Levelling;

/// <summary>What is to hold a levelling network in place. It is immutable.</summary>
public sealed class LevelDatum
{
    private LevelDatum(LevelMark[] fixedMarks, string[]? freeMarks)
    {
        FixedMarks = fixedMarks;
        FreeMarks = freeMarks;
    }

    /// <summary>
    /// The known heights of the survey, fixed and weighted. If it has none, the network is free; but an instrument's
    /// field book that falls into parts has each part held at the height that it was started from.
    /// </summary>
    public static LevelDatum FromSurvey { get; } = new(fixedMarks: [], freeMarks: null);

    internal IReadOnlyList<LevelMark> FixedMarks { get; }

    /// <summary>Of a free datum its marks, with none for all; else null.</summary>
    internal IReadOnlyList<string>? FreeMarks { get; }

    /// <summary>Holds one mark, beside any known heights of the survey.</summary>
    /// <param name="id">The mark.</param>
    /// <param name="height">Its height in metres. It takes the place of one that the survey gives.</param>
    public static LevelDatum Fixed(string id, double height) => Fixed([KeyValuePair.Create(id, height)]);

    /// <summary>Holds several marks, beside any known heights of the survey.</summary>
    /// <param name="heights">The height of each, in metres. It takes the place of one that the survey gives.</param>
    /// <exception cref="ArgumentException">There are none, or an id is null, or a height is not a number.</exception>
    public static LevelDatum Fixed(IEnumerable<KeyValuePair<string, double>> heights)
    {
        ArgumentNullException.ThrowIfNull(heights);
        LevelMark[] marks = [.. heights.Select(pair => new LevelMark(pair.Key) { Height = pair.Value, Sigma = 0 })];
        if (marks.Length == 0 || marks.Any(mark => mark.Id is null || !double.IsFinite(mark.Height!.Value)))
            throw new ArgumentException("A fixed datum needs marks, each with an id and a height.", nameof(heights));
        return new(marks, freeMarks: null);
    }

    /// <summary>
    /// Holds no mark, and gives the corrections of some the least norm. Heights of the survey count as approximate, and
    /// their mean is kept. Without any, heights count from zero at the first of the marks.
    /// </summary>
    /// <param name="ids">The marks; none for all of them.</param>
    public static LevelDatum Free(params IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        return new(fixedMarks: [], freeMarks: [.. ids]);
    }
}
