using System.Globalization;
using Plumbline.Formats;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Jobs.Requests;

/// <summary>
/// What a job is asked to do: its inputs and the text of its options, parsed as the job asks for them.
/// </summary>
/// <param name="inputs">The names of the main inputs.</param>
/// <param name="options">The values of each option given; none for a switch.</param>
/// <param name="open">Finds a file by its name.</param>
internal sealed class Request(
    IReadOnlyList<string> inputs,
    IReadOnlyDictionary<string, string[]> options,
    Func<string, InputFile> open
)
{
    private const int DefaultSeed = 1;

    /// <summary>Enough for every choice of every option.</summary>
    private const int MostChoicesListed = 20;

    /// <summary>Sizes stay within these, so that their squares and quotients are ordinary numbers.</summary>
    private const double SmallestSize = 1e-30;

    /// <inheritdoc cref="SmallestSize"/>
    private const double LargestSize = 1e30;

    /// <summary>The items of <c>--unit</c> that have applied to a column so far.</summary>
    private readonly HashSet<string> usedUnits = [];

    public IReadOnlyList<InputFile> Inputs { get; } = [.. inputs.Select(name => Open(open, name))];

    /// <summary>
    /// Is given the columns of the first input as soon as it is opened, for a front end that shows the roles which the
    /// job goes on to give them.
    /// </summary>
    public Action<ColumnMap>? MainColumnsOpened { get; init; }

    /// <summary>The units of the files that have been read so far.</summary>
    public RunUnits RunUnits { get; } = new();

    public int Seed => Count(CommonOptions.Seed, least: 0) ?? DefaultSeed;

    /// <summary>All values of <c>--unit</c>, as the one list that the readers take.</summary>
    public string? StatedUnits => Has(CommonOptions.Units) ? string.Join(',', Texts(CommonOptions.Units)) : null;

    /// <summary>A length of either sign in metres, with or without a unit; null for anything else.</summary>
    public static double? Metres(string text)
    {
        (double? number, string suffix) = SplitNumber(text);
        if (string.IsNullOrWhiteSpace(suffix))
            return number;
        return Unit.Parse(suffix) is { Quantity: Quantity.Length } unit ? number * unit.Factor : null;
    }

    public bool Has(OptionSpec option) => options.ContainsKey(option.Name);

    public string[] Texts(OptionSpec option) => options.GetValueOrDefault(option.Name) ?? [];

    /// <summary>The last value given. A choice is spelt as the option spells it.</summary>
    public string? Text(OptionSpec option)
    {
        if (Texts(option) is not [.., string text])
            return null;
        if (option.Choices.Count == 0)
            return text;
        return option.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Bad(option, $"one of {Wording.List(option.Choices, MostChoicesListed, "or")}");
    }

    public InputFile? File(OptionSpec option) => Text(option) is { } name ? Open(open, name) : null;

    /// <summary>A file that is named by a part of an option.</summary>
    public InputFile Open(string name) => Open(open, name);

    /// <summary>Whether there is a file or a sheet of this name.</summary>
    public bool CanOpen(string name)
    {
        try
        {
            Open(name).Head(1);
            return true;
        }
        catch (Exception e) when (e is PlumblineException or UsageException)
        {
            return false;
        }
    }

    /// <summary>
    /// The member that the option names; null if it is not given, or is a further word such as "auto".
    /// </summary>
    public T? Choice<T>(OptionSpec option)
        where T : struct, Enum
    {
        string? name = Text(option)?.Replace("-", "", StringComparison.Ordinal);
        return Enum.TryParse(name, ignoreCase: true, out T value) ? value : null;
    }

    public int? Count(OptionSpec option, int least = 1, int most = int.MaxValue)
    {
        if (Text(option) is not { } text)
            return null;
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= least && count <= most)
            return count;

        string range = most == int.MaxValue ? $"of at least {least}" : $"from {least} to {most}";
        throw Bad(option, $"a whole number {range}");
    }

    public double? Number(OptionSpec option, double least, double most)
    {
        if (Text(option) is not { } text)
            return null;
        if (NumberText.Plain(text) is { } number && number >= least && number <= most)
            return number;
        throw Bad(option, FormattableString.Invariant($"a number from {least} to {most}"));
    }

    /// <summary>A size such as 0.2mm.</summary>
    /// <param name="option">The option.</param>
    /// <param name="unit">
    /// The unit of the result, and of a bare number. If unknown, it is taken for metres or mm/yr.
    /// </param>
    /// <param name="mayBeZero">Whether zero is allowed.</param>
    public double? Size(OptionSpec option, Unit? unit, bool mayBeZero = false)
    {
        if (Text(option)?.Trim() is not { } text)
            return null;

        (double? number, string suffix) = SplitNumber(text);
        bool isSize = number is > SmallestSize and <= LargestSize || (mayBeZero && number == 0);
        if (!isSize)
            throw Bad(option, mayBeZero ? "zero or a positive number" : "a positive number");
        if (suffix.Length == 0)
            return number;

        Unit given = Unit.Parse(suffix)
            ?? throw Bad(option, "a number, with a unit such as mm, m, km or ft if it has one");
        unit ??= given.Quantity == Quantity.Rate ? Unit.MillimetrePerYear : Unit.Metre;
        if (given.Quantity != unit.Quantity)
            throw Bad(option, $"in {unit.Name}, or in a unit that converts to it");
        return number * given.Factor / unit.Factor;
    }

    /// <summary>The number of a size that was given without a unit; else null.</summary>
    public double? BareNumber(OptionSpec option) =>
        Text(option)?.Trim() is { } text && SplitNumber(text) is (var number, "") ? number : null;

    /// <summary>The system that <c>--crs</c> names, by its code, its name or its file.</summary>
    public ReferenceSystem? Crs()
    {
        if (Text(CommonOptions.Crs) is not { } text)
            return null;
        if (
            Path.GetExtension(text) is [_, _, _, ..] extension
            && extension[1..].All(char.IsAsciiLetterOrDigit)
            && char.IsAsciiLetter(extension[1])
        )
            return PrjFile.SystemIn(Open(open, text));

        try
        {
            return ReferenceSystem.Find(text);
        }
        catch (PlumblineException e)
        {
            throw new UsageException($"{CommonOptions.Crs.Name}: {e.Message}");
        }
    }

    /// <summary>The error for a value that is not what the option takes.</summary>
    public UsageException Bad(OptionSpec option, string expected) =>
        new($"{option.Name} must be {expected}, not {Wording.Quote(Texts(option).LastOrDefault() ?? "")}.");

    /// <summary>Refuses options that would be ignored.</summary>
    public void Refuse(string reason, params OptionSpec[] ignored)
    {
        if (ignored.FirstOrDefault(Has) is { } option)
            throw new UsageException($"{option.Name} has no effect {reason}.");
    }

    /// <inheritdoc cref="TableOptions.UnitUsed"/>
    public void NoteUnitUsed(string name) => usedUnits.Add(name);

    /// <summary>Refuses a stated unit that applied to nothing, once all inputs have been read.</summary>
    public void RefuseUnusedUnits()
    {
        UnitList stated = UnitList.Parse(StatedUnits, CommonOptions.SettingNames);
        if (stated.Entries.FirstOrDefault(entry => !usedUnits.Contains(entry.Name)) is { } unused)
        {
            throw new UsageException(
                $"{CommonOptions.Units.Name} {unused} has no effect, as no column of a table is read as {unused.Name}."
            );
        }
    }

    private static InputFile Open(Func<string, InputFile> open, string name) =>
        open(name).WithSettings(CommonOptions.SettingNames);

    /// <summary>The number up to the last digit, and whatever follows it.</summary>
    private static (double? Number, string Suffix) SplitNumber(string text)
    {
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return (NumberText.Plain(text.AsSpan(0, end)), text[end..]);
    }
}
