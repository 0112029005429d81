namespace Plumbline.Jobs.Requests;

/// <summary>Opens the tables of a request, each with the options that apply to it.</summary>
internal static class RequestTables
{
    /// <summary>A main input.</summary>
    public static ColumnMap Table(this Request request, InputFile file) =>
        request.Table(file, CommonOptions.Columns, CommonOptions.Sheet, request.Text(CommonOptions.Separator));

    public static ColumnMap? AtTable(this Request request) =>
        request.File(CommonOptions.At) is { } file
            ? request.Table(file, CommonOptions.AtColumns, CommonOptions.AtSheet)
            : null;

    public static ColumnMap? CheckTable(this Request request) =>
        request.File(CommonOptions.Check) is { } file
            ? request.Table(file, CommonOptions.Columns, CommonOptions.CheckSheet)
            : null;

    /// <summary>Any table.</summary>
    /// <param name="request">The request.</param>
    /// <param name="file">The table's file.</param>
    /// <param name="columns">The option that gives the roles of its columns.</param>
    /// <param name="sheet">The option that picks its sheet, if there is one.</param>
    /// <param name="separator">The name of what separates its cells, if the user has said so.</param>
    public static ColumnMap Table(
        this Request request,
        InputFile file,
        OptionSpec columns,
        OptionSpec? sheet = null,
        string? separator = null
    )
    {
        // A slip in the list is told before a long file is read.
        string? roles = request.Text(columns);
        if (roles is not null)
            ColumnMap.Parse(roles, columns.Name);

        var reading = new TableOptions(
            Sheet: sheet is null ? null : request.Text(sheet),
            Separator: MarkNamed(separator),
            DecimalMark: MarkNamed(request.Text(CommonOptions.DecimalMark)),
            Encoding: request.Text(CommonOptions.Encoding),
            SheetOption: sheet?.Name
        );
        var map = new ColumnMap(Formats.Tables.Table.Read(file, reading), roles, columns.Name);
        if (request.Inputs.Count > 0 && ReferenceEquals(file, request.Inputs[0]))
            request.MainColumnsOpened?.Invoke(map);
        return map;
    }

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
