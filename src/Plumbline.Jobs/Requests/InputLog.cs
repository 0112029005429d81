using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Requests;

/// <summary>
/// What reading a job's inputs has to tell the user. Readers add to it, and only the result is made from it.
/// </summary>
internal sealed class InputLog
{
    private readonly List<Entry> assumptions = [];

    /// <summary>The rows that were skipped, and whatever else looked wrong.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The inputs, and what was assumed of them.</summary>
    public IReadOnlyList<Entry> Assumptions => assumptions;

    public void Assume(Entry assumption) => assumptions.Add(assumption);

    public void Assume(string key, string label, string text) => Assume(Entry.Of(key, label, text));
}
