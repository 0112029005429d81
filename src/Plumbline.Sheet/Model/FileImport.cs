using System.Text;
using CellRef = Radzen.Documents.Spreadsheet.CellRef;
using Workbook = Plumbline.Formats.Tables.Workbook;

namespace Plumbline.Sheet.Model;

/// <summary>Brings a file into a worksheet: a table as cells, and anything else as an attached file.</summary>
internal static class FileImport
{
    private const int MostBytes = 8 << 20;
    private static readonly string[] NoTables =
    [
        ".pos",
        ".gsi",
        ".prj",
        ".tif",
        ".tiff",
        ".gtx",
        ".isg",
        ".gri",
        ".xyz",
    ];

    /// <summary>Returns the name of the input that it became.</summary>
    public static string Add(Session session, InputFile file)
    {
        byte[] bytes = BytesOf(file);
        (string? wanted, SheetRange range) = (file.Sheet, file.Range);
        file = InputFile.FromBytes(file.Name, bytes);
        string Attach(string why)
        {
            string name = session.FreeName(Path.GetFileNameWithoutExtension(file.Name), Path.GetExtension(file.Name));
            (session.Files[name], session.Notice) = (
                file.WithName(name),
                $"{name} {why}, so it is not shown in cells. Any job can take it as an input."
            );
            return name;
        }
        if (Workbook.Recognises(file))
        {
            string[] names = Workbook.SheetNames(file);
            if (wanted is not null && !names.Contains(wanted, StringComparer.OrdinalIgnoreCase))
                throw file.Error($"there is no sheet {Wording.Quote(wanted)}. Its sheets are {Wording.List(names)}.");
            bool isSaved = names.Contains(SavedWorksheet.Settings);
            if (isSaved && !session.IsEmpty)
                throw file.Error($"this is a saved worksheet. Close the present one first, with New.");
            (string Name, Cells Cells)[] sheets =
                isSaved ? []
                : bytes.Length > MostBytes ? []
                : [.. names.Select(name => (name, Workbook.Read(file, name).Cells))];
            if (!isSaved && (sheets.Length == 0 || sheets.Sum(sheet => Size(sheet.Cells)) > SheetCells.MostCells))
                return Attach("is too large to edit");
            if (isSaved)
                SavedWorksheet.Read(file, session);
            (string Name, bool IsWanted)[] added =
            [
                .. sheets
                    .Where(sheet => sheet.Cells.RowCount > 0)
                    .Select(sheet =>
                        (
                            session.AddSheet(sheet.Name, CellEntries.Of(sheet.Cells)).Name,
                            wanted?.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)
                                ?? Workbook.HoldsNumbers(sheet.Cells)
                        )
                    ),
            ];
            string part =
                range == SheetRange.All
                    ? ""
                    : $"!{new CellRef(range.Top, range.Left)}:{new CellRef(range.Bottom, range.Right)}";
            return added
                .OrderBy(sheet => !sheet.IsWanted)
                .Select(sheet => sheet.Name + part)
                .Concat(session.Sources)
                .FirstOrDefault()
                ?? throw file.Error($"it is empty: there are no rows of data.");
        }

        string head = TextSource.Head(file, 1 << 15).TrimStart(),
            stem = Path.GetFileNameWithoutExtension(file.Name);
        if (
            file.Extension != ".ibr"
            && (
                NoTables.Contains(file.Extension)
                || OwnFormat(head) is not null
                || head.StartsWith('{')
                || head.StartsWith("ncols", StringComparison.OrdinalIgnoreCase)
            )
        )
            return Attach("has a format of its own");
        if (bytes.Length > MostBytes)
            return Attach("is too large to edit");
        Cells cells = file.Extension == ".ibr" ? IbrFile.Read(file) : DelimitedText.Split(TextSource.Load(file), null);
        if (Size(cells) > SheetCells.MostCells)
            return Attach("is too large to edit");
        TextSource? text = file.Extension == ".ibr" ? null : TextSource.Load(file);
        if (text?.GuessedEncoding is { } encoding)
            session.Notice =
                $"{file.Name} was read as {encoding}. If letters look wrong, save it as UTF-8 or xlsx, or paste it.";
        return session
            .AddSheet(
                stem,
                CellEntries.Of(
                    cells,
                    text is null ? null : Encoding.UTF8.GetString(text.Bytes).ReplaceLineEndings("\n").Split('\n')
                )
            )
            .Name;
    }

    /// <summary>The job that a file is most likely meant for.</summary>
    public static string LikelyJob(InputFile file)
    {
        if (OwnFormat(TextSource.Head(file, 1 << 15).TrimStart()) is { } job)
            return job;
        HashSet<Role?> roles =
        [
            .. Enumerable
                .Range(0, Math.Min(30, file.Cells?.RowCount ?? 0))
                .SelectMany(row => file.Cells!.Texts(row))
                .Select(text =>
                    text == "H" ? Role.Orthometric
                    : text == "h" ? Role.Ellipsoidal
                    : Heading.Parse(text).Role
                ),
        ];
        return roles.Contains(Role.Dh)
            ? roles.Contains(Role.Epoch)
                ? "deform"
                : "level"
            : roles.Contains(Role.Ve)
                ? "velocity"
                : roles.Contains(Role.Time)
                    ? "trajectory"
                    : roles.Contains(Role.Undulation) || roles.IsSupersetOf([Role.Ellipsoidal, Role.Orthometric])
                        ? "heights"
                        : "surface";
    }

    public static byte[] BytesOf(InputFile file)
    {
        using Stream stream = file.Open();
        var bytes = new byte[
            stream.Length <= Limits.UnpackedBytes
                ? stream.Length
                : throw file.Error($"it has {stream.Length / 1e9:0.0} GB, and the limit is 2 GB.")
        ];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static string? OwnFormat(string head) =>
        head.StartsWith('<') || GsiFile.Recognises(head) || DiniFile.Recognises(head) ? "level"
        : PosFile.Recognises(head) || NmeaFile.Recognises(head) ? "trajectory"
        : head.Contains("Dot#", StringComparison.Ordinal) ? "velocity"
        : head.Contains("\"plumbline_model\"", StringComparison.Ordinal) ? "predict"
        : null;

    private static long Size(Cells cells) =>
        cells.RowCount == 0
            ? 0
            : (long)Enumerable.Range(0, cells.RowCount).Max(cells.Line)
                * Enumerable
                    .Range(0, cells.RowCount)
                    .Where(row => !cells.IsComment(row))
                    .Select(cells.Width)
                    .DefaultIfEmpty(1)
                    .Max();
}
