using Plumbline.Formats;
using Plumbline.Formats.Tables;

namespace Plumbline.Jobs.Requests;

/// <summary>Opens the tables of a request, each with the options that apply to it.</summary>
internal static class RequestTables
{
    /// <summary>A main input.</summary>
    public static ColumnMap Table(this Request request, InputFile file) =>
        ColumnMap.Open(file, request.TableOptions(file));

    /// <summary>A further table, with options of its own for its columns and perhaps its sheet.</summary>
    public static ColumnMap Table(this Request request, InputFile file, OptionSpec columns, OptionSpec? sheet = null) =>
        ColumnMap.Open(file, request.TableOptions(columns, sheet));

    public static ColumnMap? AtTable(this Request request) =>
        request.File(CommonOptions.At) is { } file
            ? request.Table(file, CommonOptions.AtColumns, CommonOptions.AtSheet)
            : null;

    public static ColumnMap? CheckTable(this Request request) =>
        request.File(CommonOptions.Check) is { } file
            ? request.Table(file, CommonOptions.Columns, CommonOptions.CheckSheet)
            : null;

    /// <summary>How to read a main input, as the public readers take it.</summary>
    public static TableOptions TableOptions(this Request request, InputFile file)
    {
        char? separator = MarkNamed(request.Text(CommonOptions.Separator));
        bool isFirstInput = request.Inputs.Count > 0 && ReferenceEquals(file, request.Inputs[0]);
        return request.TableOptions(CommonOptions.Columns, CommonOptions.Sheet) with
        {
            Separator = separator,
            Skip = request.Count(CommonOptions.Skip, least: 0) ?? 0,
            Opened = isFirstInput ? request.MainColumnsOpened : null,
        };
    }

    /// <summary>How to read a further table, as the public readers take it.</summary>
    /// <param name="request">The request.</param>
    /// <param name="columns">The option that gives the roles of its columns.</param>
    /// <param name="sheet">The option that picks its sheet, if there is one.</param>
    public static TableOptions TableOptions(this Request request, OptionSpec columns, OptionSpec? sheet = null) =>
        new()
        {
            Columns = request.Text(columns),
            Units = request.StatedUnits,
            UnitUsed = request.NoteUnitUsed,
            RunUnits = request.RunUnits,
            Sheet = sheet is null ? null : request.Text(sheet),
            DecimalMark = MarkNamed(request.Text(CommonOptions.DecimalMark)),
            Encoding = request.Text(CommonOptions.Encoding),
            Settings = CommonOptions.SettingNames with { Columns = columns.Name, Sheet = sheet?.Name },
        };

    private static char? MarkNamed(string? name) =>
        name switch
        {
            "point" => '.',
            "comma" => ',',
            "semicolon" => ';',
            "tab" => '\t',
            "pipe" => '|',
            "space" => ' ',
            _ => null,
        };
}
