using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>
/// One table of the result, in the style of the report. A click on a row selects the row that it comes from.
/// </summary>
public sealed partial class TablesTab
{
    /// <summary>Every row that is shown is drawn again with the page. The downloads hold them all.</summary>
    private const int MostRows = 500;

    private static string HeadingOf(Column column) => TableView.Heading(column).Replace('_', ' ');

    /// <summary>The report's style sets cells to the right, unless they are of its class for text.</summary>
    private static string? ClassOf(Column column) => column is NumberColumn ? null : "t";

    private static string? ClassOf(OutputTable table, int row) =>
        table.IsNotable?.Invoke(row) == true ? "notable" : null;
}
