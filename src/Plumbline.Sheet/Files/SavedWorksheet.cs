using Plumbline.Formats;
using Plumbline.Sheet.Editing;
using Plumbline.Sheet.Running;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Files;

/// <summary>A worksheet as an ordinary xlsx, whose last sheet holds the rest in <see cref="SettingsFormat"/>.</summary>
/// <param name="Xlsx">The file.</param>
/// <param name="FilesLeftOut">The names of the attached files that were too large to go into it.</param>
internal sealed record SavedWorksheet(byte[] Xlsx, IReadOnlyList<string> FilesLeftOut)
{
    public const string SettingsSheet = "Plumbline settings";

    public static SavedWorksheet Write(Session session)
    {
        if (session.Book.Find(SettingsSheet) is not null)
        {
            string message = $"The sheet name '{SettingsSheet}' is needed for the job. Rename that sheet.";
            throw new PlumblineException(new Notice("bad-value", message));
        }

        SavedFile[] files = [.. session.Files.Select(file => new SavedFile(file.Key, FileBytes.Of(file.Value)))];
        SavedFile[] tooLarge = [.. files.Where(file => file.Bytes.Length > SettingsFormat.MostFileBytes)];
        JobSetup setup = session.Setup;
        var settings = new SavedSettings(
            setup.Job.Name,
            setup.Inputs,
            [.. setup.Options.Select(option => new SavedOption(option.Key, option.Value))],
            [.. files.Except(tooLarge)]
        );
        return new(ToXlsx(session, SettingsFormat.Write(settings)), [.. tooLarge.Select(file => file.Name)]);
    }

    /// <summary>Opens a workbook that has a settings sheet, in an empty session.</summary>
    public static void Read(InputFile file, Session session)
    {
        CellBook book = file.Parse(SettingsFormat.Description, () => CellBook.Load(file.Open()));
        CellSheet sheet = book.Find(SettingsSheet)!;
        SavedSettings settings = SettingsFormat.Read(Rows.Map(sheet.RowCount, row => RowAt(sheet, row)), file);
        book.Remove(sheet);
        session.Restore(book, settings);
    }

    /// <summary>
    /// The book has the settings sheet only while it is written, and lacks the names that track inputs.
    /// </summary>
    private static byte[] ToXlsx(Session session, List<SettingsRow> rows)
    {
        CellSheet sheet = session.Book.AddExact(SettingsSheet, [.. rows.Select(EntriesOf)]);
        try
        {
            InputRanges.Untrack(session.Book);
            return session.Book.ToXlsx();
        }
        finally
        {
            session.Book.Remove(sheet);
            InputRanges.Track(session);
        }
    }

    private static string[] EntriesOf(SettingsRow row)
    {
        static string Entry(string text) => text.Length == 0 ? "" : CellEntry.AsText(text);

        return [Entry(row.Kind), Entry(row.Name), Entry(row.Text)];
    }

    private static SettingsRow RowAt(CellSheet sheet, int row)
    {
        string Text(int column) => column < sheet.ColumnCount ? sheet.ValueAt(new(row, column)).Text : "";

        return new(Kind: Text(0), Name: Text(1), Text: Text(2));
    }
}
