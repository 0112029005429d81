using System.Text;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Sheet.Editing;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Files;

/// <summary>Brings a file into a worksheet: a table as cells, and anything else as an attached file.</summary>
internal sealed class FileImport
{
    /// <summary>The binary tables of the thesis' program.</summary>
    private const string IbrExtension = ".ibr";

    /// <summary>Files that would lose their meaning in cells, though some of them look like tables.</summary>
    private static readonly string[] OwnFormatExtensions =
    [
        ".pos",
        ".llh",
        ".gsi",
        ".prj",
        ".tif",
        ".tiff",
        ".gtx",
        ".isg",
        ".gri",
        ".xyz",
    ];

    private readonly Session session;

    /// <summary>A copy in memory of the whole file, which names no sheet or range.</summary>
    private readonly InputFile file;

    private readonly bool isLargeFile;

    private FileImport(Session session, InputFile file, bool isLargeFile)
    {
        this.session = session;
        this.file = file;
        this.isLargeFile = isLargeFile;
    }

    /// <summary>Returns the source that the file became: of a workbook, the sheet and range that it names.</summary>
    public static string Add(Session session, InputFile file)
    {
        byte[] bytes = FileBytes.Of(file);
        InputFile copy = InputFile.FromBytes(file.Name, bytes);
        var import = new FileImport(session, copy, isLargeFile: bytes.Length > SheetLimits.MostFileBytes);
        return Workbook.Recognises(copy) ? import.AddWorkbook(file.Sheet, file.Range) : import.AddOtherFile();
    }

    private string AddWorkbook(string? wantedSheet, SheetRange range)
    {
        string[] names = Workbook.SheetNames(file);
        if (wantedSheet is not null && !names.Contains(wantedSheet, StringComparer.OrdinalIgnoreCase))
            throw file.Error($"there is no sheet {Wording.Quote(wantedSheet)}. Its sheets are {Wording.List(names)}.");
        if (names.Contains(SavedWorksheet.SettingsSheet))
            return RestoreWorksheet();
        if (isLargeFile)
            return AttachTooLarge();

        ReadSheet[] sheets = [.. names.Select(name => new ReadSheet(name, Workbook.Read(file, name).Cells))];
        if (sheets.Length == 0 || sheets.Sum(sheet => TableEntries.Size(sheet.Cells)) > SheetLimits.MostCells)
            return AttachTooLarge();
        if (AddSheets(sheets, wantedSheet) is not { } main)
            return FirstSource();
        return range == SheetRange.All ? main.Name : $"{main.Name}!{CellBlock.Of(range)}";
    }

    private string RestoreWorksheet()
    {
        if (!session.IsEmpty)
            throw file.Error($"this is a saved worksheet. Close the present one first, with New.");
        SavedWorksheet.Read(file, session);
        return FirstSource();
    }

    /// <summary>
    /// Adds those that are not empty. Returns the wanted one, or else the first with numbers, or the first.
    /// </summary>
    private CellSheet? AddSheets(ReadSheet[] sheets, string? wantedSheet)
    {
        CellSheet? first = null;
        CellSheet? wanted = null;
        foreach (ReadSheet sheet in sheets.Where(sheet => sheet.Cells.RowCount > 0))
        {
            CellSheet added = session.AddSheet(sheet.Name, TableEntries.Of(sheet.Cells));
            first ??= added;
            bool isWanted = wantedSheet is null
                ? Workbook.HoldsNumbers(sheet.Cells)
                : wantedSheet.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase);
            if (isWanted)
                wanted ??= added;
        }
        return wanted ?? first;
    }

    private string FirstSource() =>
        session.Sources.FirstOrDefault() ?? throw file.Error($"it is empty: there are no rows of data.");

    private string AddOtherFile()
    {
        bool isIbr = file.Extension == IbrExtension;
        if (!isIbr && HasOwnFormat())
            return Attach("has a format of its own");
        if (isLargeFile)
            return AttachTooLarge();
        return isIbr ? AddIbrTable() : AddTextTable();
    }

    private bool HasOwnFormat()
    {
        string head = JobGuess.HeadOf(file);
        bool isJson = head.StartsWith('{');
        bool isEsriGrid = head.StartsWith("ncols", StringComparison.OrdinalIgnoreCase);
        return OwnFormatExtensions.Contains(file.Extension)
            || JobGuess.ByFormat(head) is not null
            || PointFormats.Recognise(file)
            || isJson
            || isEsriGrid;
    }

    private string AddIbrTable()
    {
        Cells cells = IbrFile.Read(file);
        return TableEntries.Size(cells) > SheetLimits.MostCells ? AttachTooLarge() : AddSheet(TableEntries.Of(cells));
    }

    private string AddTextTable()
    {
        Cells cells = DelimitedText.Split(TextSource.Load(file), separator: null);
        if (TableEntries.Size(cells) > SheetLimits.MostCells)
            return AttachTooLarge();

        // Splitting rewrites the quoted cells within its text, so the lines are taken from a fresh one.
        TextSource text = TextSource.Load(file);
        if (text.GuessedEncoding is { } encoding)
        {
            session.Message =
                $"{file.Name} was read as {encoding}. If letters look wrong, save it as UTF-8 or xlsx, or paste it.";
        }
        return AddSheet(TableEntries.Of(cells, Encoding.UTF8.GetString(text.Bytes)));
    }

    private string AddSheet(string[][] entries) =>
        session.AddSheet(Path.GetFileNameWithoutExtension(file.Name), entries).Name;

    private string AttachTooLarge() => Attach("is too large to edit");

    private string Attach(string reason)
    {
        string name = session.Attach(file);
        session.Message = $"{name} {reason}, so it is not shown in cells. Any job can take it as an input.";
        return name;
    }

    private sealed record ReadSheet(string Name, Cells Cells);
}
