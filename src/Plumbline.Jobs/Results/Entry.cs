namespace Plumbline.Jobs.Results;

/// <summary>One value of a summary.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Label">Its name for people; null where another entry's text tells it already.</param>
/// <param name="Value">A double, an int, a string, a bool, or null where undefined.</param>
/// <param name="Text">The value for people, rounded and with its unit.</param>
internal sealed record Entry(string Key, string? Label, object? Value, string? Text)
{
    /// <summary>Whether a report shows it large, at the top.</summary>
    public bool IsHeadline { get; init; }

    /// <summary>Whether people see it, and not only scripts.</summary>
    public bool IsShown => Label is not null && Text is not null;

    public static Entry Of(string key, string label, string text) => new(key, label, text, text);

    public static Entry Of(string key, string label, int count) => new(key, label, count, $"{count:N0}");

    /// <summary>A quantity, which people see only if it is defined.</summary>
    public static Entry Of(string key, string label, double? value, string? unit, int digits = 3)
    {
        string? text = value is { } number && double.IsFinite(number) ? Amount(number, unit, digits) : null;
        return new(key, label, value, text);
    }

    /// <summary>A share from 0 to 1, which people see as a percentage.</summary>
    public static Entry Share(string key, string label, double share) =>
        new(key, label, share, double.IsFinite(share) ? $"{100 * share:0}%" : null);

    /// <summary>A value for scripts alone.</summary>
    public static Entry Hidden(string key, object? value) => new(key, null, value, null);

    /// <summary>A number to so many significant digits, with its unit if it has one.</summary>
    public static string Amount(double value, string? unit, int digits = 3) =>
        $"{Wording.Number(value, digits)} {unit}".TrimEnd();

    public Entry AsHeadline() => this with { IsHeadline = true };
}
