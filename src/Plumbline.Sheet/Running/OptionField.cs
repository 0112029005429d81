using System.Text.RegularExpressions;

namespace Plumbline.Sheet.Running;

/// <summary>An option of a job as the panel offers it. <see cref="OptionFields"/> makes these.</summary>
/// <param name="Name">The option's name, with its dashes.</param>
/// <param name="Label">What the panel calls it.</param>
/// <param name="Control">How it is set.</param>
/// <param name="Help">One or two sentences.</param>
public sealed partial record OptionField(string Name, string Label, FieldControl Control, string Help)
{
    /// <summary>The words of a choice, or those that stand in for a source.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>What an empty field shows of the form that its text must have.</summary>
    public string? Hint { get; init; }

    /// <summary>Whether it is always in view, and not folded away among the advanced ones.</summary>
    public bool IsEveryday { get; init; }

    /// <summary>The option's text for what was typed or picked; null if that is nothing.</summary>
    public string? TextFor(string typed)
    {
        if (typed.Length == 0)
            return null;
        return Control == FieldControl.Quantity ? DecimalComma().Replace(typed, ".") : typed;
    }

    [GeneratedRegex(
        """
            (?<=(^|[ =-])0),(?=[0-9])                      # After a lone zero, as in 0,125.
            | (?<=[0-9]),(?=[0-9])(?![0-9]{3}(?![0-9]))    # Not in 1,000, which is left for the job to refuse.
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DecimalComma();
}
