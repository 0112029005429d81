using System.Text.RegularExpressions;
using Plumbline.Numerics;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>
/// Cells as they were when they were copied or cut. The spreadsheet's own clipboard reads its source while it
/// writes, which garbles a paste that overlaps it, and it gives other programs its formulas in place of their values.
/// </summary>
internal sealed partial class CopiedCells
{
    private readonly Worksheet source;
    private readonly RangeRef range;
    private readonly string[][] entries;

    public CopiedCells(Worksheet sheet, RangeRef range, bool prefersComma)
    {
        (source, this.range) = (sheet, range);
        string[][] Read(Func<int, int, string> cell) =>
            Vectors.Build(range.Rows, i =>
                Vectors.Build(range.Columns, j => cell(range.Start.Row + i, range.Start.Column + j))
            );
        entries = Read(
            (row, column) =>
                sheet.Cells.TryGet(row, column, out Cell cell)
                    ? cell is { Formula: null or "", Value: string text }
                        ? $"'{text}"
                        : cell.GetValue() ?? ""
                    : ""
        );
        string[][] values = Read(
            (row, column) =>
                SheetCells.Text(sheet, row, column) switch
                {
                    [(char)Cells.TypedNumber, .. var number] => prefersComma ? number.Replace('.', ',') : number,
                    ['=' or '+' or '-' or '@', ..] and var text => $"'{Wording.Plain(text)}",
                    var text => Wording.Plain(text),
                }
        );
        int width = values.Max(row => Array.FindLastIndex(row, value => value.Length > 0)) + 1;
        Text = string.Join("\r\n", values.Select(row => string.Join('\t', row[..width]))).TrimEnd('\r', '\n', '\t');
    }

    /// <summary>The values, for other programs.</summary>
    public string Text { get; }

    public bool IsOnClipboard(string text) => text.ReplaceLineEndings("\r\n").TrimEnd('\r', '\n', '\t') == Text;

    /// <summary>A copy, repeated to fill a selection that is a multiple of it. Relative references move with their formula.</summary>
    public Put CopyTo(Worksheet sheet, RangeRef selection)
    {
        (int rows, int columns) =
            selection.Rows % range.Rows == 0 && selection.Columns % range.Columns == 0
                ? (selection.Rows, selection.Columns)
                : (range.Rows, range.Columns);
        return Put.Block(sheet, selection.Start, Vectors.Build(rows, i => Vectors.Build(columns, j =>
                {
                    (int down, int right) = (
                        selection.Start.Row + i - i % range.Rows - range.Start.Row,
                        selection.Start.Column + j - j % range.Columns - range.Start.Column
                    );
                    return entries[i % range.Rows][j % range.Columns] is ['=', ..] and var formula
                        ? Reference()
                            .Replace(formula, found =>
                                found.Groups["cells"].Success
                                    ? found.Groups["sheet"].Value
                                        + Shifted(found.Groups["cells"].Value, down, right, alsoFixed: false)
                                    : found.Value
                            )
                        : entries[i % range.Rows][j % range.Columns];
                })));
    }

    /// <summary>A move. Every reference to the moved cells follows them, and all others stay.</summary>
    public Put MoveTo(Worksheet sheet, CellRef corner)
    {
        (int down, int right) = (corner.Row - range.Start.Row, corner.Column - range.Start.Column);
        string Followed(string formula, Worksheet from, Worksheet to) =>
            formula is not ['=', ..]
                ? formula
                : Reference()
                    .Replace(formula, found =>
                    {
                        if (
                            SheetRange.Parse(found.Groups["cells"].Value.Replace("$", "", StringComparison.Ordinal))
                            is not { } cells
                        )
                            return found.Value;
                        Worksheet? owner = found.Groups["sheet"].Success
                            ? source.Workbook.GetSheet(
                                found
                                    .Groups["sheet"]
                                    .Value[..^1]
                                    .Trim('\'')
                                    .Replace("''", "'", StringComparison.Ordinal)
                            )
                            : from;
                        bool moves =
                            owner == source
                            && range.Contains(cells.Top, cells.Left)
                            && range.Contains(cells.Bottom, cells.Right);
                        if (owner is null || (!moves && from == to))
                            return found.Value;
                        string prefix =
                            (moves ? sheet : owner) is var home && home == to
                                ? ""
                                : $"'{home.Name.Replace("'", "''", StringComparison.Ordinal)}'!";
                        return prefix
                            + (
                                moves
                                    ? Shifted(found.Groups["cells"].Value, down, right, alsoFixed: true)
                                    : found.Groups["cells"].Value
                            );
                    });
        return new([
            .. from own in source.Workbook.Sheets
            from cell in SheetCells.Filled(own)
            where cell.Formula is [_, ..]
            let formula = Followed(cell.Formula!, own, own)
            where formula != cell.Formula
            select (own, cell.Address, formula),
            .. range.GetCells().Select(at => (source, at, "")),
            .. range
                .GetCells()
                .Select(at =>
                    (
                        sheet,
                        new CellRef(at.Row + down, at.Column + right),
                        Followed(entries[at.Row - range.Start.Row][at.Column - range.Start.Column], source, sheet)
                    )
                ),
        ]);
    }

    private static string Shifted(string cells, int down, int right, bool alsoFixed)
    {
        string[] ends =
        [
            .. cells
                .Split(':')
                .Select(end =>
                {
                    if (SheetRange.Parse(end.Replace("$", "", StringComparison.Ordinal)) is not { } at)
                        return "";
                    (bool fixedColumn, bool fixedRow) = (end[0] == '$', end.LastIndexOf('$') > 0);
                    (int row, int column) = (
                        at.Top + (fixedRow && !alsoFixed ? 0 : down),
                        at.Left + (fixedColumn && !alsoFixed ? 0 : right)
                    );
                    return row < 0 || column < 0
                        ? ""
                        : $"{(fixedColumn ? "$" : "")}{new CellRef(0, column).ToString()[..^1]}{(fixedRow ? "$" : "")}{row + 1}";
                }),
        ];
        return ends.Contains("") ? "#REF!" : string.Join(':', ends);
    }

    // A text in quotes is matched too, so that nothing in it is taken for a cell.
    [GeneratedRegex(
        """("[^"]*")|(?<![\w.])(?<sheet>('([^']|'')+'|[\w.]+)!)?(?<cells>\$?[A-Za-z]{1,3}\$?[0-9]+(:\$?[A-Za-z]{1,3}\$?[0-9]+)?)(?![\w(!])"""
    )]
    private static partial Regex Reference();
}
