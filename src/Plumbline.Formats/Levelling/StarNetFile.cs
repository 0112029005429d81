using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Levelling;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// The levelling in a data file of STAR*NET: <c>L From-To dh length [sigma]</c> and <c>E Mark height [sigma]</c>, where
/// ! for a sigma holds a mark and * frees it. Its project, not the file, says whether a length is a count of set-ups.
/// </summary>
internal sealed partial class StarNetFile
{
    /// <summary>Lengths that are all whole numbers below this are taken for set-ups.</summary>
    private const double MostSetups = 50;

    private readonly InputFile file;
    private readonly List<LevelLine> lines = [];
    private readonly List<LevelMark> marks = [];
    private readonly List<int> otherLines = [];
    private Unit unit;
    private bool isInFeet;
    private bool isOn = true;
    private char separator = '-';
    private int line;

    private StarNetFile(InputFile file, Unit unit)
    {
        this.file = file;
        this.unit = unit;
    }

    public static bool Recognises(string head) => LevelledLine().IsMatch(head);

    public static LevelFile Read(InputFile file, TableOptions? options)
    {
        UnitList.Entry[] stated = UnitList.Parse(options?.Units, file.Settings).For(Role.Dh, named: null);
        foreach (UnitList.Entry entry in stated)
            options!.UnitUsed?.Invoke(entry.Name);

        var reader = new StarNetFile(file, stated.FirstOrDefault()?.Unit ?? Unit.Metre);
        foreach ((int number, string text) in TextSource.Lines(file))
        {
            reader.line = number;
            reader.ReadLine(text.Split('#', '\'')[0].Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries));
        }
        return reader.ToFile();
    }

    [GeneratedRegex(
        @"^[ \t]*L[ \t]+[^\s,;]+[-_/:][^\s,;]+[ \t]+[-+]?[0-9]*\.[0-9]+[ \t]+[0-9&!*]",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex LevelledLine();

    private void ReadLine(string[] words)
    {
        string kind = words.FirstOrDefault("").ToUpperInvariant();
        if (kind.StartsWith('.'))
            ReadOption(kind, words.ElementAtOrDefault(1)?.ToUpperInvariant() ?? "");
        else if (isOn && kind == "L" && words.Length >= 3)
            lines.Add(LineOf(words));
        else if (isOn && kind == "E" && words.Length >= 3)
            marks.Add(MarkOf(words));
        else if (isOn && kind == "C")
            marks.AddRange(HeightInCoordinates(words));
        else if (isOn && kind is "L" or "E")
            throw file.Error(line, $"this line is cut short.");
        else if (isOn && kind.Length > 0)
            otherLines.Add(line);
    }

    /// <summary>An option may be cut to its first letters.</summary>
    private void ReadOption(string name, string value)
    {
        bool Is(string option) => name.Length > 3 && option.StartsWith(name, StringComparison.Ordinal);

        if (Is(".UNITS"))
            unit = UnitNamed(value) ?? throw file.Error(line, $"{Wording.Quote(value)} is not a known unit.");
        else if (Is(".SEPARATOR"))
            separator = value.FirstOrDefault('-');
        else if (Is(".DATA"))
            isOn = value != "OFF";
        else if (Is(".INCLUDE"))
            throw file.Error(
                "bad-line",
                line,
                $"it includes another file.",
                "Take this line out, and give both files."
            );
    }

    private static Unit? UnitNamed(string name) =>
        name switch
        {
            "FEETUS" or "FEET" => Unit.SurveyFoot,
            "FEETINT" => Unit.Foot,
            _ => Unit.Parse(name) is { Quantity: Quantity.Length } length ? length : null,
        };

    private LevelLine LineOf(string[] words)
    {
        if (words[1].Split(separator) is not [[_, ..] from, [_, ..] to])
            throw file.Error(line, $"{Wording.Quote(words[1])} is not two marks with '{separator}' between them.");
        if (words.Skip(3).Any(word => word is "!" or "*"))
            throw file.Error(
                "bad-line",
                line,
                $"a line cannot be held or freed here.",
                "Give it a sigma, or take it out."
            );

        isInFeet |= unit.IsAlike(Unit.Foot);
        return new(from, to, Metres(words[2])!.Value)
        {
            Length = Metres(words.ElementAtOrDefault(3)),
            Setups = Metres(words.ElementAtOrDefault(3)) / unit.Factor,
            Sigma = Metres(words.ElementAtOrDefault(4)),
            File = file.Name,
            LineNumber = line,
        };
    }

    private LevelMark MarkOf(string[] words) =>
        new(words[1])
        {
            Height = Metres(words[2].TrimEnd('!')),
            Sigma = words[2].EndsWith('!')
                ? 0
                : words.ElementAtOrDefault(3) switch
                {
                    "!" => 0,
                    "*" => null,
                    var text => Metres(text),
                },
        };

    /// <summary>A C line has a name, two or three coordinates, and then either no sigmas or one for each.</summary>
    private LevelMark[] HeightInCoordinates(string[] words)
    {
        string[] items =
        [
            .. words.SelectMany(word => word.Trim('!', '*').Length == 0 ? word.Select(mark => $"{mark}") : [word]),
        ];
        return items switch
        {
            [_, var id, _, _, var height, _, _, var sigma] => [MarkOf(["E", id, height, sigma])],
            [_, var id, _, _, var height] when NumberText.Plain(height) is not null => [MarkOf(["E", id, height])],
            _ => [],
        };
    }

    /// <summary>Null for no word, or for the &amp; that asks for the default.</summary>
    private double? Metres(string? word) =>
        word is null or "&"
            ? null
            : unit.Factor
                * (NumberText.Plain(word) ?? throw file.Error(line, $"{Wording.Quote(word)} is not a number."));

    private LevelFile ToFile()
    {
        bool countsSetups = lines.TrueForAll(one =>
            one.Setups is > 0 and < MostSetups and double count && Math.Abs(count - Math.Round(count)) < 1e-9
        );
        IEnumerable<LevelLine> weighted = lines.Select(one =>
            countsSetups ? one with { Length = null } : one with { Setups = null }
        );
        var survey = new LevelSurvey(weighted)
        {
            Marks = marks,
            Notices = otherLines.Count == 0 ? [] : [OfOtherLines()],
        };

        string taken = countsSetups ? "counts of set-ups" : "lengths";
        string description =
            $"{file.Name}, STAR*NET, {Wording.Count(lines.Count, "line")} in {unit.Name}, with their {taken}";
        return new(file, description, survey) { IsInFeet = isInFeet };
    }

    private Notice OfOtherLines() =>
        file.Notice(
            "observations-left-out",
            $"only the levelling is adjusted, and not {Wording.Lines(otherLines)}."
        ) with
        {
            Line = otherLines[0],
        };
}
