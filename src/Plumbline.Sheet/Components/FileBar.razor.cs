using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using Plumbline.Formats;
using Plumbline.Sheet.Files;

namespace Plumbline.Sheet.Components;

/// <summary>The bar at the top: the worksheet's name, and New, Open and Save.</summary>
public sealed partial class FileBar
{
    /// <summary>Blazor asks for a limit, and this is more than any job takes.</summary>
    private const int MostFilesAtOnce = 100;

    /// <summary>Keys the file picker. A new one after each upload lets the same file be picked again.</summary>
    private int uploads;

    private string ShownName => Session.IsEmpty ? "" : Session.FileName;

    private static async Task<InputFile> Upload(IBrowserFile picked)
    {
        using var bytes = new MemoryStream();
        await using (Stream stream = picked.OpenReadStream(Limits.UnpackedBytes))
            await stream.CopyToAsync(bytes);
        return InputFile.FromBytes(picked.Name, bytes.ToArray());
    }

    private async Task Close()
    {
        if (Session.HasUnsavedEdits && !await Confirm("Close this worksheet, and lose its unsaved edits?"))
            return;
        Session.Clear();
        Session.NotifyChanged();
    }

    /// <summary>With a token of its own, the call waits for as long as the user takes to answer.</summary>
    private ValueTask<bool> Confirm(string question) =>
        Browser.InvokeAsync<bool>("confirm", CancellationToken.None, question);

    private Task Open(InputFileChangeEventArgs picked) => Attempt(() => OpenEach(picked));

    private async Task OpenEach(InputFileChangeEventArgs picked)
    {
        try
        {
            foreach (IBrowserFile file in picked.GetMultipleFiles(MostFilesAtOnce))
            {
                string source = Session.Open(await Upload(file));
                Session.ShowSource(source);
            }
        }
        finally
        {
            uploads++;
        }
    }

    private async Task Save()
    {
        await PageCells.AcceptTyping();
        SavedWorksheet saved = SavedWorksheet.Write(Session);
        await Download(new(Session.FileName, saved.Xlsx));
        Session.MarkSaved();
        if (saved.FilesLeftOut.Count > 0)
        {
            string leftOut = Wording.List(saved.FilesLeftOut);
            Session.Message = $"Saved without {leftOut}, which is above 50 MB. Open it again after the worksheet.";
        }
    }
}
