using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Regression;
using Plumbline.Jobs.Requests;
using Plumbline.Sheet.Running;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Components.Setup;

/// <summary>Shows the role of each column of the main input, and lets the user pick another.</summary>
public sealed partial class ColumnRoles
{
    /// <summary>A longer list would push the options far out of sight.</summary>
    private const int MostColumnsListed = 40;

    /// <summary>As many characters as fit beside the list of roles.</summary>
    private const int LongestCaption = 14;

    /// <summary>What stands for a column without a role in the list of <c>--columns</c>.</summary>
    private const string Unused = "-";

    private ColumnMap? preview;
    private int? previewVersion;

    private static string LetterOf(ColumnMap map, int column) =>
        CellAddress.ColumnName(map.Table.File.Range.Left + column);

    /// <summary>A column's heading, or without one its first value.</summary>
    private static string CaptionOf(ColumnMap map, int column) =>
        Wording.Shorten(map.Table.Headings?[column].Text ?? map.Table.Text(0, column), LongestCaption);

    /// <summary>The roles as the last run gave them, or else as the first rows suggest.</summary>
    private ColumnMap? Columns()
    {
        // A regression names its columns in options of its own.
        JobSetup setup = Session.Setup;
        bool hasRoles = setup.Job.Options.Contains(CommonOptions.Columns) && setup.Job is not RegressJob;
        if (!hasRoles || setup.Inputs.Count == 0)
            return null;
        if (Session.Run is { IsStale: false, Columns: { } used })
            return used;

        if (previewVersion != Session.Version)
        {
            preview = ColumnPreview.Of(Session, setup.Inputs[0]);
            previewVersion = Session.Version;
        }
        return preview;
    }

    /// <summary>Gives a role to one column, takes it from any other, and fixes the rest as they are shown.</summary>
    private void SetRole(ColumnMap map, int column, string role)
    {
        string RoleKeptBy(int other)
        {
            string present = map.RoleOf(other) is { } own ? ColumnMap.NameOf(own) : Unused;
            return present == role ? Unused : present;
        }

        string[] roles = Rows.Map(map.Table.ColumnCount, RoleKeptBy);
        roles[column] = role;
        Session.Setup.Set(CommonOptions.Columns.Name, string.Join(',', roles));
        Session.MarkEdited();
    }
}
