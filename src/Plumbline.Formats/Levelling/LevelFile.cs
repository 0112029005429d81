using Plumbline.Formats.Tables;
using Plumbline.Levelling;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// A file of levelling in any format, which is told by its content: a table of from, to and dh, GNU Gama's gama-local
/// XML, Leica's GSI, or Trimble's DiNi M5. The readings of an instrument are reduced to lines between marks.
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

    /// <summary>Whether it is a table whose height differences are in feet.</summary>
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
            return GamaXml.Read(file);
        if (DiniFile.Recognises(head))
            return Reduce(file, "Trimble DiNi M5", DiniFile.Entries(file), options);
        if (GsiFile.Recognises(head) || file.Extension == ".gsi")
            return Reduce(file, "Leica GSI", GsiFile.Entries(file), options);
        return LineTable.Read(ColumnMap.Open(file, options.Table));
    }

    private static LevelFile Reduce(
        InputFile file,
        string format,
        IEnumerable<FieldBookEntry> entries,
        LevelFileOptions options
    )
    {
        FieldBook book = FieldBook.Reduce(entries, options.FieldBook, file.Name);
        string setups = Wording.Count(book.SetupCount, "set-up");
        string description = $"{file.Name}, {format}, {setups} in {Wording.Count(book.Survey.Lines.Count, "section")}";

        IReadOnlyList<long> turning = book.TurningPoints;
        if (turning.Count > 0)
        {
            description +=
                $"; {Wording.Count(turning.Count, "number")} from {turning[0]} to {turning[^1]} "
                + $"taken as turning points ({file.Settings.TurningPoints})";
        }
        return new(file, description, book.Survey);
    }
}
