namespace Plumbline;

/// <summary>
/// A warning, or the cause of an error, as data. A program decides by <see cref="Code"/>, which never changes, and
/// shows the text, which may be reworded in any release.
/// </summary>
/// <param name="Code">The kind of finding, in lower case with hyphens, such as "few-points".</param>
/// <param name="Message">What was found, in full sentences meant for the user.</param>
public sealed record Notice(string Code, string Message)
{
    /// <summary>
    /// What the user can do about it, where that is said apart from the message. A front end may replace it with its
    /// own terms, such as the name of an option or a button.
    /// </summary>
    public string? Remedy { get; init; }

    /// <summary>The name of the file that it is about, if it is about one.</summary>
    public string? File { get; init; }

    /// <summary>The line of that file or the row of that sheet, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The column of that table, from 1.</summary>
    public int? Column { get; init; }

    /// <summary>
    /// The names of all the points, marks or stations that it is about, however few the message lists.
    /// </summary>
    public IReadOnlyList<string> Ids { get; init; } = [];

    /// <summary>The message, followed by the remedy.</summary>
    public override string ToString() => Remedy is null ? Message : $"{Message} {Remedy}";
}
