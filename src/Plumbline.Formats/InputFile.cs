using System.Text.RegularExpressions;
using Plumbline.Formats.Archives;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats;

/// <summary>
/// What every reader takes: bytes with a name, on disk or in memory. A path converts to one by itself, so
/// <c>PointFile.Read("spots.csv")</c> needs no more. It is immutable, and can be read any number of times.
/// A file within gzip, xz or zip is read as if it were unpacked.
/// </summary>
public sealed partial class InputFile
{
    /// <summary>The most of another library's message that is shown, which keeps ours to about three lines.</summary>
    private const int LongestForeignMessage = 160;

    /// <summary>The file as it is stored.</summary>
    private readonly Content stored;

    /// <summary>The file within, once an archive has been unpacked.</summary>
    private Content? unpacked;

    internal InputFile(string name, Func<Stream> open)
        : this(name, new Content(name, open, Sibling: _ => null)) { }

    private InputFile(string name, Content stored)
    {
        Name = name;
        this.stored = stored;
    }

    private InputFile(string name, InputFile original)
        : this(name, original.stored with { Name = PathOf(name) })
    {
        Sheet = original.Sheet;
        Range = original.Range;
        Cells = original.Cells;
        Settings = original.Settings;
    }

    /// <summary>What messages call it. Its extension helps to tell the format.</summary>
    public string Name { get; }

    internal string Extension => Path.GetExtension(Content().Name).ToLowerInvariant();

    /// <summary>
    /// What follows # in the name, unless that picked the file from an archive: a sheet, or the layers, surfaces or
    /// classes that are wanted.
    /// </summary>
    internal string? Part => Content().WasPicked ? null : Sheet;

    /// <summary>The sheet of a workbook that is named as book.xlsx#Sheet or book.xlsx#Sheet!B2:D10.</summary>
    internal string? Sheet { get; private init; }

    /// <summary>The block of that sheet which is read.</summary>
    internal SheetRange Range { get; private init; } = SheetRange.All;

    /// <summary>The table itself, where it is in memory already.</summary>
    internal Cells? Cells { get; private init; }

    /// <summary>What advice about this file calls the user's settings.</summary>
    internal SettingNames Settings { get; private init; } = SettingNames.Library;

    /// <inheritdoc cref="FromPath"/>
    public static implicit operator InputFile(string path) => FromPath(path);

    /// <summary>A file on disk. It is opened only while a reader reads it.</summary>
    /// <param name="path">
    /// Its path. That of a workbook may end in a sheet and a block, as in <c>book.xlsx#Marks!B2:D10</c>. In the same way
    /// follow the member of a zip archive, the layers of a DXF drawing, the surfaces of LandXML and the classes of LAS.
    /// </param>
    public static InputFile FromPath(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string book = path.Contains('#', StringComparison.Ordinal) ? PathOf(path) : path;
        var disk = new DiskFile(book);
        var content = new Content(book, disk.Open, disk.Sibling);
        if (book == path)
            return new(path, content);

        (string sheet, SheetRange range) = PartOf(path[(book.Length + 1)..]);
        return new(path, content) { Sheet = sheet, Range = range };
    }

    /// <summary>A file in memory.</summary>
    /// <param name="name">Its name, with the extension of its format.</param>
    /// <param name="bytes">Its content. It is not copied, and must not change while the file is in use.</param>
    public static InputFile FromBytes(string name, byte[] bytes)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(bytes);
        return new(name, () => new MemoryStream(bytes, writable: false));
    }

    /// <summary>The rest of a stream, which is copied into memory at once and left open.</summary>
    /// <param name="name">Its name, with the extension of its format.</param>
    /// <param name="stream">Its content. It need not be able to seek.</param>
    public static InputFile FromStream(string name, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return FromBytes(name, copy.ToArray());
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A name without the sheet and range that it may end in.</summary>
    internal static string PathOf(string name)
    {
        if (File.Exists(name))
            return name;
        Match match = FileWithPart().Match(name);
        return match.Success ? match.Groups["book"].Value : name;
    }

    /// <summary>Splits Sheet!B2:D10. Text that ends in no range is all the name of a sheet.</summary>
    internal static (string Sheet, SheetRange Range) PartOf(string text)
    {
        int mark = text.LastIndexOf('!');
        if (mark > 0 && SheetRange.Parse(text[(mark + 1)..]) is { } range)
            return (text[..mark], range);
        return (text, SheetRange.All);
    }

    /// <summary>The same file under another name.</summary>
    internal InputFile WithName(string name) => new(name, this);

    /// <summary>The same bytes as a block of an open worksheet, whose cells need no parsing.</summary>
    internal InputFile WithCells(Cells cells, string sheet, SheetRange range) =>
        new(Name, this)
        {
            Cells = cells,
            Sheet = sheet,
            Range = range,
        };

    /// <summary>The same file, for a front end that has its own names for the settings.</summary>
    internal InputFile WithSettings(SettingNames settings) => new(Name, this) { Settings = settings };

    /// <summary>A new seekable stream at the first byte.</summary>
    internal Stream Open() => Content().Open();

    /// <summary>The same, without unpacking an archive.</summary>
    internal Stream OpenStored() => stored.Open();

    /// <summary>The file of the same name with another extension, such as ".dbf"; null if there is none.</summary>
    internal InputFile? Sibling(string extension) => Content().Sibling(extension)?.WithSettings(Settings);

    /// <summary>The first bytes, to tell a format by.</summary>
    internal byte[] Head(int count) => HeadOf(Content(), count);

    /// <summary>A finding about the whole file. Its message starts with the file's name.</summary>
    internal Notice Notice(string code, FormattableString finding) =>
        new(code, $"{Name}: {FormattableString.Invariant(finding)}") { File = Name };

    /// <summary>A finding about one line. Its message starts with the file's name and the line.</summary>
    internal Notice Notice(string code, long line, FormattableString finding) =>
        new(code, $"{Name}, line {line}: {FormattableString.Invariant(finding)}") { File = Name, Line = (int)line };

    /// <summary>A finding about some lines, which its message lists at its end.</summary>
    internal Notice Skipped(string code, string finding, IReadOnlyList<int> lines) =>
        Notice(code, $"{finding}: {Wording.Lines(lines)}.") with
        {
            Line = lines[0],
        };

    /// <summary>The error for a file that cannot be used.</summary>
    internal PlumblineException Error(FormattableString cause) => new(Notice("bad-file", cause));

    /// <summary>The error for a line that cannot be used.</summary>
    internal PlumblineException Error(long line, FormattableString cause) => new(Notice("bad-line", line, cause));

    /// <summary>An error about the whole file, with a code of its own and advice that stands apart.</summary>
    internal PlumblineException Error(string code, FormattableString cause, string? remedy = null) =>
        new(Notice(code, cause) with { Remedy = remedy });

    /// <summary>An error about one line, with a code of its own and advice that stands apart.</summary>
    internal PlumblineException Error(string code, long line, FormattableString cause, string? remedy = null) =>
        new(Notice(code, line, cause) with { Remedy = remedy });

    /// <summary>Runs another library's parser, which may throw anything at a damaged file.</summary>
    /// <param name="format">What the file should be, such as "a GeoTIFF".</param>
    /// <param name="parser">The parser.</param>
    internal T Parse<T>(string format, Func<T> parser)
    {
        try
        {
            return parser();
        }
        catch (Exception e) when (!SpeaksForItself(e))
        {
            string cause = Wording.Shorten(e.Message.TrimEnd('.'), LongestForeignMessage);
            throw new PlumblineException(Notice("bad-file", $"this is damaged, or not {format} ({cause})."), e);
        }
    }

    private static byte[] HeadOf(Content content, int count)
    {
        using Stream stream = content.Open();
        var head = new byte[count];
        int read = stream.ReadAtLeast(head, count, throwOnEndOfStream: false);
        return head[..read];
    }

    /// <exception cref="PlumblineException">It is of a format that is known but not read.</exception>
    private Content Content()
    {
        byte[] head = HeadOf(unpacked ?? stored, ForeignFormats.HeadBytes);
        ForeignFormats.Refuse(this, head);
        if (unpacked is not null)
            return unpacked;

        unpacked = Archive.Unpack(this, stored, head, member: Sheet);
        return unpacked is null ? stored : Content();
    }

    private static bool SpeaksForItself(Exception e) =>
        e is PlumblineException or UsageException or OperationCanceledException or UnauthorizedAccessException;

    [GeneratedRegex(@"^(?<book>.*?\.(xls[xm]?|zip|gz|xz|dxf|xml|landxml|las|gpx))#.", RegexOptions.IgnoreCase)]
    private static partial Regex FileWithPart();
}
