using System.Text;

namespace Plumbline.Jobs.Requests;

/// <summary>An option of a job, as data, so that every front end offers the same ones.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Placeholder">What its value is called; null for a switch.</param>
/// <param name="Help">One or two sentences.</param>
internal sealed record OptionSpec(string Name, string? Placeholder, string Help)
{
    /// <summary>If there are any, the only values allowed.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsRepeatable { get; init; }

    /// <summary>Whether its value may name a file to read.</summary>
    public bool IsInput { get; init; }

    /// <summary>The words that it takes in place of a file.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>Whether its value names a file to write.</summary>
    public bool IsOutput { get; init; }

    public static OptionSpec Switch(string name, string help) => new(name, null, help);

    public static OptionSpec File(string name, string help) => new(name, "FILE", help) { IsInput = true };

    public static OptionSpec Choice(string name, string help, params string[] choices) =>
        new(name, string.Join('|', choices), help) { Choices = choices };

    /// <summary>A choice among an enum's members, and any further words.</summary>
    public static OptionSpec Choice<T>(string name, string help, params string[] further)
        where T : struct, Enum =>
        Choice(name, help, [.. further, .. Enum.GetValues<T>().Select(value => Spell(value))]);

    /// <summary>ScaleFactor as scale-factor.</summary>
    public static string Spell(Enum value)
    {
        var word = new StringBuilder();
        foreach (char c in value.ToString())
        {
            if (char.IsUpper(c) && word.Length > 0)
                word.Append('-');
            word.Append(char.ToLowerInvariant(c));
        }
        return word.ToString();
    }
}
