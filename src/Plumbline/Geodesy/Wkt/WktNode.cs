using System.Globalization;

namespace Plumbline.Geodesy.Wkt;

/// <summary>One keyword of well-known text, with what stands in its brackets.</summary>
/// <param name="Keyword">In capitals.</param>
/// <param name="Values">Its texts, numbers and bare words, as they are written.</param>
/// <param name="Children">The keywords within it.</param>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    /// <summary>No number of a definition is as large, and with these nothing can overflow.</summary>
    private const double LargestNumber = 1e12;

    public string Name => Values.FirstOrDefault("");

    /// <summary>Its EPSG code, if it states one.</summary>
    public int? EpsgCode =>
        Child("AUTHORITY", "ID") is { Values: [var authority, var code, ..] }
        && authority.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(code, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;

    public static PlumblineException Fault(string cause) =>
        new(new Notice("bad-value", $"The coordinate system cannot be used: {cause}."));

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    public WktNode Required(params string[] keywords) =>
        Child(keywords) ?? throw Fault($"its {Wording.Shorten(Keyword)} has no {keywords[0]}");

    public IEnumerable<WktNode> All(string keyword) => Children.Where(child => child.Keyword == keyword);

    /// <summary>The value at an index, which must be a number.</summary>
    public double Number(int index) =>
        double.TryParse(
            Values.ElementAtOrDefault(index),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
        && Math.Abs(number) < LargestNumber
            ? number
            : throw Fault($"its {Wording.Shorten(Keyword)} {Wording.Quote(Name)} lacks a usable number");
}
