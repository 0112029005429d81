using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>A button for each file that can be had of the result.</summary>
public sealed partial class DownloadTab
{
    private bool CouldHaveGrid => Result.Grid is null && Session.Setup.Job.Options.Contains(CommonOptions.Grid);

    private async Task Export(string name)
    {
        Result result = Result;
        OutputTable table = ChosenTable;
        ResultExport export = await Task.Run(() => ResultExport.Write(result, name, table));
        if (export.Notices.Count > 0)
            Session.Message = OptionFields.Reword(string.Join(' ', export.Notices), Session.Setup.Job);
        await Download(export.File);
    }
}
