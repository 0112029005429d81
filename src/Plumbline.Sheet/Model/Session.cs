using System.Collections.Concurrent;
using System.Globalization;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>The worksheet that is open. It lives in the server and not in the page, so a reload or a dropped connection loses nothing.</summary>
internal sealed class Session
{
    public Session() => Run = new(this);

    /// <summary>Something that the page shows has changed. It may come from any thread.</summary>
    public event Action? Changed;

    public Book Book { get; private set; } = NewBook();

    /// <summary>Inputs that are not cells: instrument files, grids, and tables too large to edit.</summary>
    public OrderedDictionary<string, InputFile> Files { get; } = [];

    /// <summary>Sheets that can be brought back, the last deleted first.</summary>
    public Stack<Worksheet> Deleted { get; } = [];

    /// <summary>The one page that shows the cells. Two spreadsheets cannot share a workbook.</summary>
    public object? Page { get; set; }

    public JobSetup Setup { get; private set; } = new();

    public JobRunner Run { get; }

    public string FileName { get; private set; } = "worksheet.xlsx";

    public bool IsDirty { get; set; }

    /// <summary>Counts the edits.</summary>
    public int Version { get; private set; }

    public int ActiveSheet { get; set; }

    /// <summary>A message about opening or saving.</summary>
    public string? Notice { get; set; }

    /// <summary>Files that wait for the browser to fetch them.</summary>
    public ConcurrentDictionary<string, (string Name, byte[] Bytes)> Downloads { get; } = [];

    public bool IsEmpty => Book.Sheets.Count == 0;

    public Worksheet Sheet => Book.Sheets[Math.Clamp(ActiveSheet, 0, Book.Sheets.Count - 1)];

    public IEnumerable<string> Sources => Book.Sheets.Select(sheet => sheet.Name).Concat(Files.Keys);

    /// <summary>The selected cells, named as an input.</summary>
    public string Selection =>
        Sheet.Selection.Range == RangeRef.Invalid
            ? Sheet.Name
            : $"{Sheet.Name}!{Sheet.Selection.Range.Start}:{Sheet.Selection.Range.End}";

    public static Book NewBook() => new() { Culture = CultureInfo.InvariantCulture };

    public void Tell() => Changed?.Invoke();

    /// <summary>After any change to the cells or the job.</summary>
    public void Edited()
    {
        (IsDirty, Run.IsStale, Version) = (true, true, Version + 1);
        Tell();
    }

    public void Clear()
    {
        Run.Forget();
        Files.Clear();
        Deleted.Clear();
        (Book, Setup, FileName, IsDirty, ActiveSheet, Notice) = (NewBook(), new(), "worksheet.xlsx", false, 0, null);
    }

    public void StartBlank() => Setup.Inputs.Add(AddSheet("Sheet1", []).Name);

    /// <summary>Adds a file to what is open. Returns the name of the input that it became.</summary>
    public string Open(InputFile file)
    {
        string name = Path.GetFileName(InputFile.PathOf(file.Name));
        bool isFirst = IsEmpty;
        if (Setup.Inputs is [var only] && Book.GetSheet(only) is { } blank && !SheetCells.Filled(blank).Any())
            Setup.Inputs.Clear();
        file = file.WithName(name);
        string source = FileImport.Add(this, file);
        if (IsEmpty)
            AddSheet("Sheet1", []);
        if (isFirst)
            FileName = Path.ChangeExtension(name, ".xlsx");
        if (Setup.Inputs.Count == 0)
        {
            Setup.Inputs.Add(source);
            Setup.Choose(FileImport.LikelyJob(Resolve(source)));
        }
        IsDirty |= !isFirst;
        return source;
    }

    /// <summary>Takes over a whole workbook, in place of an empty one.</summary>
    public void Adopt(Book book)
    {
        (Book, book.Culture) = (book, CultureInfo.InvariantCulture);
        foreach (Worksheet sheet in book.Sheets)
            MathFunctions.AddTo(sheet);
    }

    public Worksheet AddSheet(string wanted, string[][] entries)
    {
        string stem = string.Concat(
                Wording
                    .Plain(wanted)
                    .Select(c => @"[]:*?/\!#'".Contains(c, StringComparison.Ordinal) ? '_' : c)
                    .Take(27)
            )
            .Trim()
            is [_, ..] clean
            ? clean
            : "Sheet";
        return SheetCells.Fill(
            MathFunctions.AddTo(
                Book.AddSheet(
                    FreeName(stem),
                    Math.Max(1000, entries.Length + 100),
                    Math.Max(26, entries.Select(row => row.Length).DefaultIfEmpty().Max() + 5)
                )
            ),
            entries
        );
    }

    public void RestoreSheet()
    {
        Worksheet sheet = Deleted.Pop();
        sheet.Name = FreeName(sheet.Name);
        Book.AddSheet(sheet);
        ActiveSheet = Book.IndexOf(sheet);
        Edited();
    }

    /// <summary>A name that no input has yet.</summary>
    public string FreeName(string stem, string extension = "")
    {
        string name = stem + extension;
        for (int k = 2; Sources.Contains(name, StringComparer.OrdinalIgnoreCase); k++)
            name = $"{stem} {k}{extension}";
        return name;
    }

    /// <summary>An input by its name. It is only ever a sheet or an attached file, never a path.</summary>
    public InputFile Resolve(string source) =>
        Files.GetValueOrDefault(source)
        ?? (
            InputFile.PartOf(source) is var (name, range) && Book.GetSheet(name) is { } sheet
                ? SheetCells.Snapshot(source, sheet, range)
                : throw new PlumblineException(
                    $"There is no sheet or opened file {Wording.Quote(source)}. Pick another."
                )
        );

    /// <summary>How the command line names an input, once the worksheet is saved.</summary>
    public string PathOf(string source) =>
        Book.GetSheet(InputFile.PartOf(source).Sheet) is null ? source : $"{FileName}#{source}";

    /// <summary>Returns the address at which the browser can fetch it, once.</summary>
    public string Offer(string name, byte[] bytes)
    {
        string key = Guid.NewGuid().ToString("N");
        Downloads[key] = (name, bytes);
        return $"download/{key}";
    }
}
