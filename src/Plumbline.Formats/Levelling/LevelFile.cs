using Plumbline.Formats.Tables;
using Plumbline.Levelling;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// A file of levelling in any format, which is told by its content: a table of from, to and dh, a level book, GNU Gama's
/// gama-local XML, STAR*NET, Leica's GSI, or Trimble's DiNi. Staff readings are reduced to lines between marks.
/// </summary>
public sealed class LevelFile : DataFile
{
    /// <summary>Enough bytes to reach the first record behind any blank lines.</summary>
    private const int HeadBytes = 4096;

    internal LevelFile(InputFile file, string description, LevelSurvey survey)
        : base(file, description, survey.Notices)
    {
        Source = file;
        Survey = survey;
    }

    /// <summary>The lines and what the file says of their marks, in metres whatever the file's own unit.</summary>
    public LevelSurvey Survey { get; }

    internal InputFile Source { get; }

    /// <summary>Whether its height differences or readings are in feet.</summary>
    internal bool IsInFeet { get; init; }

    /// <summary>Lets a file stand for its <see cref="Survey"/>.</summary>
    public static implicit operator LevelSurvey(LevelFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return file.Survey;
    }

    /// <summary>Reads the file.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What the file leaves in doubt.</param>
    /// <exception cref="PlumblineException">
    /// The file is missing, has no lines, or has one that cannot be used.
    /// </exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static LevelFile Read(InputFile file, LevelFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        LevelFile read = ReadAnyFormat(file, options ?? new());
        if (read.Survey.Lines.Count == 0)
            throw file.Error($"it holds no levelled height differences.");
        return read;
    }

    private static LevelFile ReadAnyFormat(InputFile file, LevelFileOptions options)
    {
        string head = TextSource.Head(file, HeadBytes).TrimStart();
        if (head.StartsWith('<'))
            return WithoutRuns(GamaXml.Read(file), options);
        if (DiniFile.Recognises(head))
            return Reduce(file, DiniFile.Read(file, head), options, notices: []);
        if (GsiFile.Recognises(head) || file.Extension == ".gsi")
            return Reduce(file, GsiFile.Read(file), options, notices: []);
        if (options.Table?.Columns is null && StarNetFile.Recognises(head))
            return WithoutRuns(StarNetFile.Read(file, options.Table), options);
        return ReadTable(ColumnMap.Open(file, options.Table), options);
    }

    private static LevelFile ReadTable(ColumnMap map, LevelFileOptions options)
    {
        if (LevelBookColumns.Take(map) is not { } columns)
            return WithoutRuns(LineTable.Read(map), options);

        // Whoever writes a number into a book means a point that is to get its height.
        FieldBookOptions asked = options.FieldBook ?? new();
        options = options with { FieldBook = asked with { IsTurningPoint = asked.IsTurningPoint ?? (_ => false) } };
        List<Notice> notices = [];
        return Reduce(map.Table.File, LevelBook.Read(map, columns, notices), options, notices);
    }

    private static LevelFile WithoutRuns(LevelFile read, LevelFileOptions options) =>
        options.FieldBook?.Runs is null
            ? read
            : throw read.Source.Error($"it holds no staff readings, and so no runs to pick from.");

    private static LevelFile Reduce(
        InputFile file,
        InstrumentRecord record,
        LevelFileOptions options,
        List<Notice> notices
    )
    {
        FieldBook book = FieldBook.Reduce(record.Entries, options.FieldBook, file.Name);
        if (record.IsInFeet)
            notices.AddRange(options.Table?.RunUnits?.AddHeightsInFeet(file) ?? []);

        string format = record.IsInFeet ? $"{record.Format}, in feet" : record.Format;
        string setups = Wording.Count(book.SetupCount, "set-up");
        string description = $"{file.Name}, {format}, {setups} in {Wording.Count(book.Survey.Lines.Count, "section")}";
        if (book.RunCount > 1)
            description +=
                $" of {(options.FieldBook?.Runs is { } picked ? $"{picked.Count} of " : "")}{book.RunCount} runs";

        IReadOnlyList<long> turning = book.TurningPoints;
        if (turning.Count > 0)
        {
            description +=
                $"; {Wording.Count(turning.Count, "number")} from {turning[0]} to {turning[^1]} "
                + $"taken as turning points ({file.Settings.TurningPoints})";
        }
        LevelSurvey survey = LevelSurvey.Combine(new LevelSurvey(lines: []) { Notices = notices }, book.Survey);
        return new(file, description, survey) { IsInFeet = record.IsInFeet };
    }
}
