using System.Text.RegularExpressions;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>A shot whose description puts it on a line.</summary>
/// <param name="Row">Its index among all shots.</param>
/// <param name="Line">The code in capitals, with any number that follows it.</param>
/// <param name="Control">The word after that, in capitals.</param>
internal sealed record CodedShot(int Row, string Line, string Control)
{
    public bool Begins => Control is "B" or "BEG" or "BEGIN" or "ST" or "START";

    public bool Closes => Control is "C" or "CLS" or "CLOSE";

    public bool Ends => Closes || Control is "E" or "END";

    public static IEnumerable<CodedShot> AllOf(IReadOnlyList<string> descriptions, string code)
    {
        const string Gap = @"[\s/,;+]";
        var pattern = new Regex(
            $"(?<=^|{Gap})(?<line>{Regex.Escape(code.ToUpperInvariant())}[0-9]*)(?=$|{Gap}+(?<control>[A-Z]+(?=$|{Gap}))?)"
        );
        return from description in descriptions.Index()
            from match in pattern.Matches(description.Item.ToUpperInvariant())
            select new CodedShot(description.Index, match.Groups["line"].Value, match.Groups["control"].Value);
    }
}
