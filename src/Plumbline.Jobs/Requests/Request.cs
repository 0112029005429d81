using System.Globalization;

namespace Plumbline.Jobs;

/// <summary>What a job is asked to do: its inputs and the text of its options, parsed as the job asks for them.</summary>
/// <param name="inputs">The names of the main inputs.</param>
/// <param name="options">The values of each option given; none for a switch.</param>
/// <param name="open">Finds a file by its name.</param>
internal sealed class Request(
    IReadOnlyList<string> inputs,
    IReadOnlyDictionary<string, string[]> options,
    Func<string, InputFile> open
)
{
    public IReadOnlyList<InputFile> Inputs { get; } = [.. inputs.Select(open)];

    /// <summary>Whether to hold on to <see cref="MainColumns"/>, and with them to the whole table.</summary>
    public bool KeepsColumns { get; init; }

    /// <summary>The first input's columns, with the roles that the job gave them.</summary>
    public ColumnMap? MainColumns { get; private set; }

    public int Seed => Count(CommonOptions.Seed, least: 0) ?? 1;

    public bool Has(OptionSpec option) => options.ContainsKey(option.Name);

    public string[] Texts(OptionSpec option) => options.GetValueOrDefault(option.Name) ?? [];

    public string? Text(OptionSpec option) =>
        Texts(option) is not [.., var text] ? null
        : option.Choices.Count == 0 ? text
        : option.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Bad(option, $"one of {Wording.List(option.Choices, 20, "or")}");

    public InputFile? File(OptionSpec option) => Text(option) is { } name ? open(name) : null;

    /// <summary>The member that the option names; null if it is not given, or is a further word such as "auto".</summary>
    public T? Choice<T>(OptionSpec option)
        where T : struct, Enum =>
        Enum.TryParse(Text(option)?.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out T value)
            ? value
            : null;

    public int? Count(OptionSpec option, int least = 1, int most = int.MaxValue) =>
        Text(option) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= least && count <= most ? count
        : throw Bad(
            option,
            most == int.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}"
        );

    public double? Number(OptionSpec option, double least, double most) =>
        Text(option) is not { } text ? null
        : NumberText.Plain(text) is { } number && number >= least && number <= most ? number
        : throw Bad(option, FormattableString.Invariant($"a number from {least} to {most}"));

    /// <summary>A length of either sign in metres, with or without a unit; null for anything else.</summary>
    public static double? Metres(string text) =>
        text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1 is var end
            ? NumberText.Plain(text.AsSpan(0, end))
                * (
                    text.AsSpan(end).IsWhiteSpace() ? 1
                    : Unit.Parse(text[end..]) is { Quantity: Quantity.Length } unit ? unit.Factor
                    : null
                )
            : null;

    /// <summary>A size such as 0.2mm, in the given unit, which is also that of a bare number. An unknown unit is taken for metres.</summary>
    public double? Size(OptionSpec option, Unit? unit, bool mayBeZero = false)
    {
        if (Text(option)?.Trim() is not { } text)
            return null;
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (
            NumberText.Plain(text.AsSpan(0, end)) is not { } number
            || !(number > 1e-30 || (mayBeZero && number == 0))
            || number > 1e30
        )
            throw Bad(option, mayBeZero ? "zero or a positive number" : "a positive number");
        if (end == text.Length)
            return number;
        if (Unit.Parse(text[end..]) is not { } own)
            throw Bad(option, "a number, with a unit such as mm, m, km or ft if it has one");
        unit ??= own.Quantity == Quantity.Rate ? Unit.MillimetrePerYear : Unit.Metre;
        return own.Quantity == unit.Quantity
            ? number * own.Factor / unit.Factor
            : throw Bad(option, $"in {unit.Name}, or in a unit that converts to it");
    }

    public UsageException Bad(OptionSpec option, string expected) =>
        new($"{option.Name} must be {expected}, not {Wording.Quote(Texts(option).LastOrDefault() ?? "")}.");

    /// <summary>Refuses options that would be ignored.</summary>
    public void Refuse(string reason, params OptionSpec[] ignored)
    {
        if (ignored.FirstOrDefault(Has) is { } option)
            throw new UsageException($"{option.Name} has no effect {reason}.");
    }

    /// <summary>A main input as a table.</summary>
    public ColumnMap Table(InputFile file) =>
        Table(file, CommonOptions.Columns, CommonOptions.Sheet, Text(CommonOptions.Separator));

    public ColumnMap? AtTable() =>
        File(CommonOptions.At) is { } file ? Table(file, CommonOptions.AtColumns, CommonOptions.AtSheet) : null;

    public ColumnMap? CheckTable() =>
        File(CommonOptions.Check) is { } file ? Table(file, CommonOptions.Columns, CommonOptions.CheckSheet) : null;

    public ColumnMap Table(InputFile file, OptionSpec columns, OptionSpec? sheet = null, string? separator = null)
    {
        if (Text(columns) is { } list)
            ColumnMap.Parse(list, columns.Name);
        var reading = new TableOptions(
            sheet is null ? null : Text(sheet),
            separator switch
            {
                "comma" => ',',
                "semicolon" => ';',
                "tab" => '\t',
                "pipe" => '|',
                "space" => ' ',
                _ => null,
            },
            Text(CommonOptions.DecimalMark) switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            Text(CommonOptions.Encoding),
            sheet?.Name
        );
        var map = new ColumnMap(Formats.Table.Read(file, reading), Text(columns), columns.Name);
        if (KeepsColumns && Inputs.Count > 0 && ReferenceEquals(file, Inputs[0]))
            MainColumns = map;
        return map;
    }

    public Crs? Crs() =>
        Text(CommonOptions.Crs) is not { } text ? null
        : int.TryParse(
            text.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) ? text[5..] : text,
            CultureInfo.InvariantCulture,
            out int code
        )
            ? Formats.Crs.FromEpsg(code)
        : text.Contains('.', StringComparison.Ordinal) ? Formats.Crs.Read(open(text))
        : throw Bad(CommonOptions.Crs, "EPSG:CODE or a .prj file");
}
