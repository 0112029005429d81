using Plumbline.Sheet.Files;
using Plumbline.Sheet.Running;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet;

/// <summary>
/// The worksheet that is open. It lives in the server and not in the page, so a reload or a dropped connection loses
/// nothing. A <i>source</i> is the name of something that a job can read: an attached file, a sheet, or a range such as
/// Sheet1!B2:D10.
/// </summary>
internal sealed class Session
{
    private const string UntitledFile = "worksheet.xlsx";
    private const string BlankSheet = "Sheet1";

    private readonly OrderedDictionary<string, InputFile> files = [];
    private readonly Stack<CellSheet> deletedSheets = [];

    public Session() => Run = new(this);

    /// <summary>Something that the page shows has changed. It may come from any thread.</summary>
    public event Action? Changed;

    public CellBook Book { get; private set; } = CellBook.Empty();

    /// <summary>Inputs that are not cells, by name: instrument files, grids, and tables too large to edit.</summary>
    public IReadOnlyDictionary<string, InputFile> Files => files;

    public JobSetup Setup { get; private set; } = new();

    public JobRunner Run { get; }

    /// <summary>The name under which the worksheet is saved.</summary>
    public string FileName { get; private set; } = UntitledFile;

    public bool HasUnsavedEdits { get; private set; }

    /// <summary>Counts the edits, so that what is derived from the cells can be kept until the next.</summary>
    public int Version { get; private set; }

    /// <summary>What the user is told above the panels, about opening, saving or pasting.</summary>
    public string? Message { get; set; }

    /// <summary>The one page that shows the cells. Two spreadsheets cannot share a book.</summary>
    public object? Page { get; set; }

    public bool IsEmpty => Book.SheetCount == 0;

    /// <summary>The sheet that <see cref="RestoreSheet"/> would bring back.</summary>
    public CellSheet? LastDeletedSheet => deletedSheets.TryPeek(out CellSheet? sheet) ? sheet : null;

    /// <summary>The names of all sheets and attached files.</summary>
    public IEnumerable<string> Sources => Book.Sheets.Select(sheet => sheet.Name).Concat(files.Keys);

    /// <summary>The selected cells, named as a source.</summary>
    public string SelectedSource =>
        Book.Active.Selection is { } block ? $"{Book.Active.Name}!{block}" : Book.Active.Name;

    public static PlumblineException NoSuchSource(string source) =>
        new(new Notice("bad-file", $"There is no sheet or opened file {Wording.Quote(source)}. Pick another."));

    public void NotifyChanged() => Changed?.Invoke();

    /// <summary>Is called after any change to the cells or the job.</summary>
    public void MarkEdited()
    {
        HasUnsavedEdits = true;
        Version++;
        Run.MarkStale();
        NotifyChanged();
    }

    public void MarkSaved() => HasUnsavedEdits = false;

    /// <summary>Closes the worksheet, whether it is saved or not.</summary>
    public void Clear()
    {
        Run.Forget();
        files.Clear();
        deletedSheets.Clear();
        Book = CellBook.Empty();
        Setup = new();
        FileName = UntitledFile;
        HasUnsavedEdits = false;
        Message = null;
    }

    public void StartBlank() => Setup.AddInput(AddSheet(BlankSheet, []).Name);

    /// <summary>
    /// Adds a file to what is open. If the job has no data yet, it takes this, and becomes a likely one.
    /// </summary>
    /// <returns>The source that the file became.</returns>
    public string Open(InputFile file)
    {
        string name = Path.GetFileName(InputFile.PathOf(file.Name));
        bool isFirstFile = IsEmpty;
        if (Setup.Inputs is [string only] && Book.Find(only) is { IsBlank: true })
            Setup.ClearInputs();

        string source = FileImport.Add(this, file.WithName(name));
        if (IsEmpty)
            AddSheet(BlankSheet, []);
        if (isFirstFile)
            FileName = Path.ChangeExtension(name, ".xlsx");
        else
            HasUnsavedEdits = true;

        if (Setup.Inputs.Count == 0)
        {
            Setup.AddInput(source);
            Setup.Choose(JobGuess.For(Resolve(source)));
        }
        return source;
    }

    /// <summary>Takes over a saved worksheet, in place of an empty one.</summary>
    public void Restore(CellBook book, SavedSettings settings)
    {
        Setup.Choose(settings.Command);
        book.PrepareForEditing();
        Book = book;
        foreach (string source in settings.Inputs)
            Setup.AddInput(source);
        foreach (SavedOption option in settings.Options)
            Setup.Set(option.Name, option.Text);
        foreach (SavedFile file in settings.Files)
            files[file.Name] = InputFile.FromBytes(file.Name, file.Bytes);
    }

    /// <summary>Adds a sheet, under the nearest name to the wanted one that is allowed and free.</summary>
    public CellSheet AddSheet(string wantedName, string[][] entries) =>
        Book.Add(SourceNames.Free(SourceNames.ForSheet(wantedName), Sources), entries);

    /// <summary>Adds a file that is not shown in cells, and returns the free name that it was given.</summary>
    public string Attach(InputFile file)
    {
        string stem = Path.GetFileNameWithoutExtension(file.Name);
        string name = SourceNames.Free(stem, Sources, Path.GetExtension(file.Name));
        files[name] = file.WithName(name);
        return name;
    }

    /// <summary>Keeps a sheet that the user has deleted, which Undo cannot bring back.</summary>
    public void KeepDeletedSheet(CellSheet sheet) => deletedSheets.Push(sheet);

    public void RestoreSheet()
    {
        CellSheet sheet = deletedSheets.Pop();
        Book.Restore(sheet, SourceNames.Free(sheet.Name, Sources));
        Book.Activate(sheet);
        MarkEdited();
    }

    /// <summary>The sheet in which a source lies; null for an attached file.</summary>
    public CellSheet? SheetOf(string source) => Book.Find(InputFile.PartOf(source).Sheet);

    /// <summary>Makes a source's sheet the active one, if it has a sheet.</summary>
    public void ShowSource(string source)
    {
        if (SheetOf(source) is { } sheet)
            Book.Activate(sheet);
    }

    /// <summary>A source as it is now. It is only ever cells or an attached file, never a path.</summary>
    public InputFile Resolve(string source)
    {
        if (files.TryGetValue(source, out InputFile? file))
            return file;

        CellSheet sheet = SheetOf(source) ?? throw NoSuchSource(source);
        return SheetSnapshot.Take(source, sheet, InputFile.PartOf(source).Range);
    }

    /// <summary>How the command line names a source, once the worksheet is saved.</summary>
    public string PathOf(string source) => SheetOf(source) is null ? source : $"{FileName}#{source}";
}
