using Plumbline.Sheet.Editing;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Components;

/// <summary>Computes with matrices in the active sheet, and enters the result there.</summary>
public sealed partial class MatrixPanel
{
    private MatrixOperation operation = MatrixOperation.Invert;
    private string rangeA = "";
    private string rangeB = "";
    private string resultAt = "";
    private string? refusal;

    private async Task Compute()
    {
        try
        {
            await PageCells.AcceptTyping();
            CellSheet sheet = Session.Book.Active;
            string[][] entries = MatrixCalculator.Compute(operation, sheet, rangeA, rangeB);
            await PageCells.Enter(sheet, MatrixCalculator.Corner(resultAt), entries);
            refusal = null;
        }
        catch (PlumblineException e)
        {
            refusal = e.Message;
        }
    }
}
