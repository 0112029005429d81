using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Radzen.Blazor.Spreadsheet;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet;

/// <summary>
/// Between text and the cells of a sheet. A spreadsheet's own guessing would make 7 of 007, 15 of 1,5 and a date of
/// 3-4, so only a plain number becomes a number. All else stays text, for the one table reader to judge.
/// </summary>
internal static partial class SheetCells
{
    public const int MostCells = 400_000;

    public static bool IsPlainNumber(string text) => text.Length < 24 && PlainNumber().IsMatch(text);

    /// <summary>Each row of a table at its own line, as what would be typed into its cells.</summary>
    public static string[][] Entries(Cells cells, string[]? lines = null)
    {
        string[][] rows = Numerics.Vectors.Build(cells.RowCount == 0 ? 0 : Enumerable.Range(0, cells.RowCount).Max(cells.Line), _ => Array.Empty<string>());
        IEnumerable<int> sample = Enumerable.Range(0, Math.Min(cells.RowCount, 300));
        bool hasCommas = sample.Any(row => !cells.IsComment(row) && cells.Texts(row).Any(cell => cell.Contains(',', StringComparison.Ordinal) && NumberText.IsNumeric(cell)));
        HashSet<int> names = [.. sample.Take(30).SelectMany(row => cells.Texts(row).Index()).Where(cell => Heading.Parse(cell.Item).Role is Role.Id or Role.From or Role.To or Role.Epoch).Select(cell => cell.Index)];
        int lastNumber = sample.Where(row => !cells.IsComment(row)).Select(row => Array.FindLastIndex(cells.Texts(row), NumberText.IsNumeric)).DefaultIfEmpty().CountBy(column => column).MaxBy(count => count.Value).Key;
        for (int row = 0; row < cells.RowCount; row++)
        {
            string[] texts = cells.Texts(row);
            string Entry(string text, int column) => text.Length == 0 ? "" : cells[row, column][0] == Cells.TypedNumber && IsPlainNumber(text) ? text
                : IsPlainNumber(text) && !(text.Contains('.', StringComparison.Ordinal) && hasCommas) && !(names.Contains(column) && !text.All(char.IsAsciiDigit)) ? text : $"'{text}";
            rows[cells.Line(row) - 1] = [.. texts.Select(Entry)];
            string? whole = lines?.ElementAtOrDefault(cells.Line(row) - 1)?.Trim();
            if (cells.IsComment(row))
            {
                // A remark stays in one cell; a header or a row that was commented out keeps its columns.
                bool hasColumns = texts.Length > 1 && 2 * texts.Count(text => NumberText.IsNumeric(text) || Heading.Parse(text).Role is not null) > texts.Length;
                rows[cells.Line(row) - 1] = hasColumns || whole is null ? [$"'# {texts[0]}", .. rows[cells.Line(row) - 1][1..]] : [$"'# {whole.TrimStart('#', '%', '/', ' ')}"];
            }
            else if (cells.Separator == ' ' && whole is not null && texts.Length <= lastNumber && texts.Any(NumberText.IsNumeric))
            {
                // Between spaces a missing number shifts the later ones, so such a row is not split.
                rows[cells.Line(row) - 1] = [$"'{whole}"];
            }
        }
        return rows;
    }

    /// <summary>Text from the clipboard: cells between tabs, or the lines of a text file.</summary>
    public static string[][] Pasted(string text)
    {
        TextSource Source() => TextSource.Load(InputFile.FromBytes("the clipboard", Encoding.UTF8.GetBytes(text)));
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        return !text.Contains('\t', StringComparison.Ordinal) && text.Trim().Contains('\n', StringComparison.Ordinal) && DelimitedText.Split(Source(), null) is { RowCount: > 1 } split && split.Width(split.RowCount - 1) > 2
            ? Entries(split, lines) : Entries(DelimitedText.Split(Source(), '\t'), lines);
    }

    public static Worksheet Fill(Worksheet sheet, string[][] entries)
    {
        new Put(sheet, new(0, 0), entries).Execute();
        for (int column = 0; column < entries.Select(row => row.Length).DefaultIfEmpty().Max(); column++)
        {
            sheet.Columns[column] = Math.Clamp(24 + 7.5 * entries.Take(200).Where(row => row.Length > Math.Max(1, column)).Select(row => row[column].Length).DefaultIfEmpty().Max(), 72, 220);
        }
        return sheet;
    }

    /// <summary>A cell's value as the table reader would find it in a workbook.</summary>
    public static string Text(Worksheet sheet, int row, int column) => !sheet.Cells.TryGet(row, column, out Cell cell) || cell.IsEmpty ? "" : cell.Value switch
    {
        DateTime time => time.ToString(time.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
        double number when cell.GetDisplayText() is ['0', >= '0' and <= '9', ..] shown && shown.All(char.IsAsciiDigit) && double.IsInteger(number) => (char)Cells.TypedNumber + shown,
        double number => (char)Cells.TypedNumber + number.ToString(CultureInfo.InvariantCulture),
        string text => text.Trim().TrimStart((char)Cells.TypedNumber),
        _ => cell.GetDisplayText() ?? "",
    };

    /// <summary>A copy of a block as it is now, as a job's input. Its lines are the sheet's rows.</summary>
    public static InputFile Snapshot(string name, Worksheet sheet, SheetRange range)
    {
        var cells = new Cells([]);
        var plain = new StringBuilder();
        for (int row = 0; row <= Math.Min(range.Bottom, sheet.RowCount - 1); row++, plain.Append('\n'))
        {
            string[] texts = row < range.Top ? [] : [.. Enumerable.Range(range.Left, Math.Max(0, Math.Min(range.Right + 1, sheet.ColumnCount) - range.Left)).Select(column => Text(sheet, row, column))];
            texts = texts[..(Array.FindLastIndex(texts, text => text.Length > 0) + 1)];
            bool isComment = texts.Length > 0 && SheetRange.IsComment(texts[0], texts.Length);
            for (int i = 0; i < texts.Length; i++) cells.Append(isComment && i == 0 ? texts[0].TrimStart('#', ' ') : texts[i]);
            cells.EndRow(row + 1, isComment);
            plain.AppendJoin('\t', texts.Select(text => Wording.Plain(text.TrimStart((char)Cells.TypedNumber))));
        }
        return InputFile.FromBytes(name, Encoding.UTF8.GetBytes(plain.ToString())) with { Cells = cells, Sheet = sheet.Name, Range = range };
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]{0,14})(\.[0-9]+([eE][-+]?[0-9]{1,2})?)?$")]
    private static partial Regex PlainNumber();

    /// <summary>Enters a block of cells in one step that can be undone, and grows the sheet to hold it.</summary>
    internal sealed class Put(Worksheet target, CellRef corner, string[][] entries) : RangeSnapshotCommandBase(target)
    {
        public override SheetAction RequiredAction => SheetAction.EditCell;

        public override void Unexecute() => RestoreSnapshot();

        protected override bool DoExecute()
        {
            int width = entries.Select(row => row.Length).DefaultIfEmpty().Max();
            if (corner.Row + entries.Length > sheet.RowCount) sheet.InsertRow(sheet.RowCount, corner.Row + entries.Length + 100 - sheet.RowCount);
            if (corner.Column + width > sheet.ColumnCount) sheet.InsertColumn(sheet.ColumnCount, corner.Column + width + 5 - sheet.ColumnCount);
            sheet.Batch(() =>
            {
                for (int k = 0; k < entries.Length * width; k++)
                {
                    (var at, string entry) = (new CellRef(corner.Row + k / width, corner.Column + k % width), entries[k / width].ElementAtOrDefault(k % width) ?? "");
                    if (entry.Length == 0 && !sheet.Cells.TryGet(at.Row, at.Column, out _)) continue;
                    Capture(at);
                    sheet.Cells[at].SetValue(entry);
                }
            });
            return true;
        }
    }
}
