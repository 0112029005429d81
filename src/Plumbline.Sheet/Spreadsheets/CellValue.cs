namespace Plumbline.Sheet.Spreadsheets;

/// <summary>What a cell holds, or what its formula gives.</summary>
/// <param name="Text">The value as text; a number has a decimal point and all of its digits.</param>
/// <param name="IsNumber">Whether the cell holds it as a number, so that its decimal mark is not in doubt.</param>
internal readonly record struct CellValue(string Text, bool IsNumber)
{
    public static CellValue Empty => OfText("");

    public bool IsEmpty => Text.Length == 0;

    public static CellValue OfText(string text) => new(text, IsNumber: false);

    public static CellValue OfNumber(string digits) => new(digits, IsNumber: true);
}
