using System.Globalization;
using System.IO.Compression;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>
/// A worksheet as an ordinary xlsx. Its last sheet holds the job, as rows of a kind, a name and a text, so that it
/// survives being saved by Excel. Attached files are there too, deflated, in rows of base64.
/// </summary>
internal static class SavedWorksheet
{
    public const string Settings = "Plumbline settings";
    private const int Format = 1,
        RowLength = 30_000,
        MostAttachedBytes = 50 << 20;

    public static IEnumerable<string> LeftOut(Session session) =>
        session.Files.Where(pair => FileImport.BytesOf(pair.Value).Length > MostAttachedBytes).Select(pair => pair.Key);

    public static byte[] Write(Session session)
    {
        JobSetup setup = session.Setup;
        string[][] rows =
        [
            ["plumbline_worksheet", "format", $"v{Format}"],
            ["job", "command", setup.Job.Name],
            .. setup.Inputs.Select(input => new[] { "input", "source", input }),
            .. setup.Options.Select(option => new[] { "option", option.Key, option.Value }),
            .. session
                .Files.ExceptBy(LeftOut(session), pair => pair.Key)
                .SelectMany(pair =>
                    Pack(FileImport.BytesOf(pair.Value))
                        .Chunk(RowLength)
                        .Select(part => new[] { "file", pair.Key, new string(part) })
                ),
        ];
        if (session.Book.GetSheet(Settings) is not null)
            throw new PlumblineException($"The sheet name '{Settings}' is needed for the job. Rename that sheet.");
        Worksheet sheet = SheetCells.Fill(
            session.Book.AddSheet(Settings, rows.Length, 3),
            [.. rows.Select(row => row.Select(text => text.Length == 0 ? "" : $"'{text}").ToArray())]
        );
        try
        {
            using var stream = new MemoryStream();
            InputRanges.Forget(session.Book);
            session.Book.SaveToStream(stream);
            return stream.ToArray();
        }
        finally
        {
            session.Book.RemoveSheet(sheet);
            InputRanges.Watch(session);
        }
    }

    public static void Read(InputFile file, Session session)
    {
        Book book = file.Parse("a saved worksheet", () => Book.LoadFromStream(file.Open()));
        Worksheet sheet = book.GetSheet(Settings)!;
        string[][] rows =
        [
            .. Enumerable
                .Range(0, sheet.RowCount)
                .Select(row =>
                    Numerics.Vectors.Build(3, column =>
                        column < sheet.ColumnCount
                            ? SheetCells.Text(sheet, row, column).TrimStart((char)Cells.TypedNumber)
                            : ""
                    )
                ),
        ];
        if (
            rows is not [["plumbline_worksheet", _, ['v', .. var version]], ["job", _, var command], ..]
            || !int.TryParse(version, CultureInfo.InvariantCulture, out int format)
        )
            throw file.Error($"its sheet '{Settings}' is damaged. Delete that sheet to open the rest.");
        if (format > Format)
            throw file.Error(
                $"this worksheet has format {format}, from a later Plumbline; this one reads up to {Format}. Update Plumbline."
            );
        InputFile[] attached =
        [
            .. rows.Where(row => row[0] == "file")
                .GroupBy(row => row[1])
                .Select(parts =>
                    InputFile.FromBytes(
                        parts.Key,
                        file.Parse("a saved worksheet", () => Unpack(string.Concat(parts.Select(row => row[2]))))
                    )
                ),
        ];
        session.Setup.Choose(command);
        book.RemoveSheet(sheet);
        foreach (Worksheet own in book.Sheets)
        {
            // A workbook comes back with only the rows that are in use.
            if (own.RowCount < 1000)
                own.InsertRow(own.RowCount, 1000 - own.RowCount);
            if (own.ColumnCount < 26)
                own.InsertColumn(own.ColumnCount, 26 - own.ColumnCount);
        }
        session.Adopt(book);
        session.Setup.Inputs.AddRange(rows.Where(row => row[0] == "input").Select(row => row[2]));
        foreach (string[] row in rows.Where(row => row[0] == "option"))
            session.Setup.Set(row[1], row[2]);
        foreach (InputFile own in attached)
            session.Files[own.Name] = own;
    }

    private static string Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Fastest))
            deflate.Write(bytes);
        return Convert.ToBase64String(packed.ToArray());
    }

    private static byte[] Unpack(string text)
    {
        using var deflate = new DeflateStream(
            new MemoryStream(Convert.FromBase64String(text)),
            CompressionMode.Decompress
        );
        byte[] bytes = GC.AllocateUninitializedArray<byte>(MostAttachedBytes + 1);
        return
            deflate.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) is <= MostAttachedBytes and var length
            ? bytes[..length]
            : throw new InvalidDataException("an attached file is above 50 MB");
    }
}
