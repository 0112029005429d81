using Plumbline.Sheet.Editing;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Tests.Sheet;

/// <summary>What pasting, copying, moving and the matrix operations make of cells, without a page.</summary>
public class CellRuleTests
{
    private readonly CellBook book = CellBook.Empty();

    [Theory]
    [InlineData("1,756,765.443\n1,726,192.062", "1756765.443;1726192.062")]
    [InlineData("Smith, John, Jr\nDoe, Jane, Dr", "'Smith, John, Jr;'Doe, Jane, Dr")]
    [InlineData("A 1.5 2\nB .5 1e-3", "'A|1.5|2;'B|0.5|0.001")]
    [InlineData("1,234\t12E4", "'1,234|'12E4")]
    [InlineData("1.234\t1.234,5", "1234|1234.5")]
    [InlineData("from\tdh\n1.10\t1.10", "'from|'dh;'1.10|1.1")]
    public void Pasted_text_becomes_numbers_only_where_there_is_no_doubt(string text, string entries) =>
        Assert.Equal(entries, Joined(PastedText.Entries(new(text), DecimalHabit.Point)));

    [Theory]
    [InlineData(0, "A")]
    [InlineData(25, "Z")]
    [InlineData(26, "AA")]
    [InlineData(16_383, "XFD")]
    public void Columns_have_Excels_names(int column, string name) =>
        Assert.Equal(name, CellAddress.ColumnName(column));

    [Theory]
    [InlineData("=B2+$B2+B$2+$B$2", "=A4+$B4+A$2+$B$2")]
    [InlineData("=SUM('It''s'!B1:C3)&\"B1\"", "=SUM('It''s'!A3:B5)&\"B1\"")]
    [InlineData("=A1+LOG10(B1)", "=#REF!+LOG10(A3)")]
    [InlineData("'B2", "'B2")]
    public void A_copy_shifts_what_is_not_fixed(string entry, string copied) =>
        Assert.Equal(copied, FormulaReferences.Copied(entry, new(Down: 2, Right: -1)));

    [Fact]
    public void A_move_to_another_sheet_keeps_every_reference_on_its_contents()
    {
        CellSheet first = book.Add(
            "first",
            [
                ["2", "3", "=A1*B1", "=$B$1+1"],
            ]
        );
        CellSheet second = book.Add("second", []);
        CopiedCells cut = CopiedCells.Take(first, CellBlock.Parse("B1:C1"), DecimalHabit.Point);
        new EnterCellsCommand(cut.MoveTo(book, second, new(Row: 4, Column: 0))).Execute();

        Assert.Equal("2|||='second'!$A$5+1", Joined(CellBlock.Parse("A1:D1").Map(first.EntryAt)));
        Assert.Equal("3|='first'!A1*A5", Joined(CellBlock.Parse("A5:B5").Map(second.EntryAt)));
    }

    [Fact]
    public void A_copy_fills_a_selection_that_is_a_multiple_of_it()
    {
        CellSheet sheet = book.Add(
            "sheet",
            [
                ["1", "=A1"],
            ]
        );
        CopiedCells copied = CopiedCells.Take(sheet, CellBlock.Parse("A1:B1"), DecimalHabit.Point);
        string[] EntriesIn(string range) =>
            [.. copied.CopyTo(sheet, CellBlock.Parse(range)).Select(cell => cell.Entry)];

        Assert.Equal(["1", "=C2", "1", "=C3"], EntriesIn("C2:D3"));
        Assert.Equal(["1", "=C2"], EntriesIn("C2:E3"));
    }

    [Theory]
    [InlineData("Add", "5|7;2|7")]
    [InlineData("Subtract", "3|7;2|5")]
    [InlineData("Multiply", "4|7;2|6")]
    [InlineData("Transpose", "4|2;7|6")]
    [InlineData("Invert", "0.6|-0.7;-0.2|0.4")]
    public void A_matrix_is_combined_with_the_identity(string operation, string result)
    {
        CellSheet sheet = book.Add("sheet", PastedText.Entries(new("4\t7\t1\t0\n2\t6\t0\t1"), DecimalHabit.Point));
        string[][] entries = MatrixCalculator.Compute(Enum.Parse<MatrixOperation>(operation), sheet, "A1:B2", "C1:D2");
        Assert.Equal(result, Joined(entries));
    }

    private static string Joined(string[][] rows) => string.Join(';', rows.Select(row => string.Join('|', row)));
}
