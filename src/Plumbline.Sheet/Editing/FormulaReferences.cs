using System.Text.RegularExpressions;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>Rewrites the references in a formula as Excel does when cells are copied or moved.</summary>
internal static partial class FormulaReferences
{
    /// <summary>What is left of a reference that is shifted off its sheet.</summary>
    private const string Lost = "#REF!";

    /// <summary>What becomes of a row or column that is fixed by a '$'.</summary>
    private enum FixedParts
    {
        Stay,
        Follow,
    }

    /// <summary>An entry that is copied. Whatever its references do not fix with a '$' is shifted along.</summary>
    public static string Copied(string entry, CellShift shift) =>
        Rewrite(entry, reference => reference.SheetPrefix + Shifted(reference.Cells, shift, FixedParts.Stay));

    /// <summary>An entry after some cells have moved, so that it refers to the same contents as before.</summary>
    /// <param name="entry">The entry of any cell.</param>
    /// <param name="move">The move.</param>
    /// <param name="oldHome">The sheet in which the entry stood.</param>
    /// <param name="newHome">The sheet in which it will stand, which is another only if it is itself moved.</param>
    public static string AfterMove(string entry, CellMove move, CellSheet oldHome, CellSheet newHome) =>
        Rewrite(entry, reference => Followed(reference, move, oldHome, newHome));

    private static string Rewrite(string entry, Func<Reference, string> rewrite)
    {
        string RewriteMatch(Match match)
        {
            Group cells = match.Groups["cells"];
            return cells.Success ? rewrite(new(match.Groups["sheet"].Value, cells.Value)) : match.Value;
        }

        return CellEntry.IsFormula(entry) ? QuotedTextOrReference().Replace(entry, RewriteMatch) : entry;
    }

    private static string Followed(Reference reference, CellMove move, CellSheet oldHome, CellSheet newHome)
    {
        CellSheet? sheet = reference.SheetName is { } name ? move.Book.Find(name) : oldHome;
        if (sheet is null || ParseCells(reference.Cells) is not { } cells)
            return reference.Text;
        if (move.Takes(sheet, cells))
            return Prefix(move.Target, newHome) + Shifted(reference.Cells, move.Shift, FixedParts.Follow);
        return oldHome == newHome ? reference.Text : Prefix(sheet, newHome) + reference.Cells;
    }

    /// <summary>What a formula in its home sheet must write before the cells of a sheet.</summary>
    private static string Prefix(CellSheet sheet, CellSheet home) =>
        sheet == home ? "" : $"'{sheet.Name.Replace("'", "''", StringComparison.Ordinal)}'!";

    private static string Shifted(string cells, CellShift shift, FixedParts fixedParts)
    {
        string?[] corners = [.. cells.Split(':').Select(corner => ShiftedCell(corner, shift, fixedParts))];
        return corners.Contains(null) ? Lost : string.Join(':', corners);
    }

    /// <summary>Shifts one cell such as $B2; null if that takes it off the sheet.</summary>
    private static string? ShiftedCell(string cell, CellShift shift, FixedParts fixedParts)
    {
        if (ParseCells(cell) is not { First: CellAddress address })
            return null;

        bool isColumnFixed = cell.StartsWith('$');
        bool isRowFixed = cell.LastIndexOf('$') > 0;
        CellAddress shifted = address.Offset(
            down: isRowFixed && fixedParts == FixedParts.Stay ? 0 : shift.Down,
            right: isColumnFixed && fixedParts == FixedParts.Stay ? 0 : shift.Right
        );
        if (shifted.Row < 0 || shifted.Column < 0)
            return null;

        string columnMark = isColumnFixed ? "$" : "";
        string rowMark = isRowFixed ? "$" : "";
        return $"{columnMark}{CellAddress.ColumnName(shifted.Column)}{rowMark}{shifted.Row + 1}";
    }

    private static CellBlock? ParseCells(string cells) =>
        CellBlock.Parse(cells.Replace("$", "", StringComparison.Ordinal));

    [GeneratedRegex(
        """
            ("[^"]*")                             # Text in quotes, so that nothing in it is taken for a cell.
            | (?<![\w.])
              (?<sheet>('([^']|'')+'|[\w.]+)!)?   # Sheet1! or 'My sheet'!
              (?<cells>\$?[A-Za-z]{1,3}\$?[0-9]+
                     (:\$?[A-Za-z]{1,3}\$?[0-9]+)?)
              (?![\w(!])                          # Not the start of a longer name, a function or a sheet.
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex QuotedTextOrReference();

    /// <summary>One reference as it is written.</summary>
    /// <param name="SheetPrefix">Such as 'My sheet'! with its quotes and its mark; empty if it names no sheet.</param>
    /// <param name="Cells">Such as $B2 or B2:D10.</param>
    private readonly record struct Reference(string SheetPrefix, string Cells)
    {
        public string Text => SheetPrefix + Cells;

        public string? SheetName =>
            SheetPrefix.Length == 0 ? null : SheetPrefix[..^1].Trim('\'').Replace("''", "'", StringComparison.Ordinal);
    }
}
