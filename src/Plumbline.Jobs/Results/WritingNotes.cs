namespace Plumbline.Jobs.Results;

/// <summary>What the user should know about a file that was written.</summary>
/// <param name="Notices">Warnings about it.</param>
/// <param name="Recipe">How another program uses it, if that is worth telling.</param>
internal sealed record WritingNotes(IReadOnlyList<Notice> Notices, Recipe? Recipe = null)
{
    public static WritingNotes None { get; } = new([]);
}
