using Plumbline.Sheet.Editing;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>A button for each outlier, which comments its row out and runs the job again.</summary>
public sealed partial class OutlierButtons
{
    /// <summary>More would push the summary out of sight. The next ones come up as these are excluded.</summary>
    private const int MostButtons = 12;

    private List<OutlierRow> Outliers() => [.. OutlierRow.In(Result).Take(MostButtons)];

    private async Task Exclude(OutlierRow outlier)
    {
        if (Session.Book.Find(outlier.Sheet) is not { } sheet)
            return;

        string comment = CellEntry.AsComment(sheet.ValueAt(outlier.FirstCell).Text);
        await PageCells.Enter(
            sheet,
            outlier.FirstCell,
            [
                [comment],
            ]
        );
        await Session.Run.Start();
    }
}
