using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Times at which positions are wanted: a plain list with one on each line, a table with a column of them, or those of
/// any <see cref="TrackFile"/>.
/// </summary>
public sealed class TimeFile : DataFile
{
    private TimeFile(InputFile file, Timeline times, Records? records, IEnumerable<Notice> notices)
        : base(file, records?.Description ?? $"{file.Name}, {Wording.Count(times.Count, "time")}", notices)
    {
        Times = times;
        Records = records;
    }

    /// <summary>The times in the order of the file. <see cref="TrackClock.Align"/> brings them onto a track.</summary>
    public Timeline Times { get; }

    /// <summary>
    /// The rows of a table, whose other columns can be carried into a result; null for any other file.
    /// </summary>
    internal Records? Records { get; }

    /// <summary>Reads the file. The times may be seconds, a GPS week and its seconds, a clock, or dates.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What a table leaves in doubt. The other formats need none.</param>
    /// <exception cref="PlumblineException">
    /// The file is missing, has no time, or has one that cannot be used.
    /// </exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static TimeFile Read(InputFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        List<Notice> notices = [];
        Timeline? bare = TrackFile.ReadOwnFormat(file, notices)?.Track.Times ?? ReadPlainList(file);
        if (bare is not null)
            return new(file, bare, records: null, notices);

        ColumnMap map = ColumnMap.Open(file, options);
        if (map.IsBlank && map.Table.ColumnCount == 1)
            map.Assign(Role.Time, 0);
        TimedRecords table = TimedRecords.Read(map, required: [], optional: [], notices);
        return new(file, table.Times, table.Records, notices);
    }

    /// <summary>
    /// Null unless the last line is a time and nothing else. A first line that is none is the header.
    /// </summary>
    private static Timeline? ReadPlainList(InputFile file)
    {
        if (Workbook.Recognises(file) || file.Extension == ".ibr" || PointFormats.Recognise(file))
            return null;

        IEnumerable<ListLine> all = TextSource.Lines(file).Select(line => ListLine.Of(line.Number, line.Text));
        ListLine[] lines = [.. all.Where(line => !line.IsBlankOrComment)];
        if (lines.Length == 0 || !lines[^1].IsTime)
            return null;

        bool hasHeader = !char.IsAsciiDigit(lines[0].Text[0]) && !lines[0].IsTime;
        int first = hasHeader ? 1 : 0;
        PlumblineException ErrorAt(int index, string cause) => file.Error(lines[first + index].Number, $"{cause}");
        var parser = new TimeParser(file, hasHeader ? lines[0].Text : "", ErrorAt);
        return parser.FromTexts(lines.Length - first, index => lines[first + index].Text);
    }

    private readonly record struct ListLine(int Number, string Text)
    {
        public bool IsBlankOrComment => Text is [] or ['#' or '%', ..];

        public bool IsTime => NumberText.Plain(Text) is not null || TimeStamp.Parse(Text) is not null;

        public static ListLine Of(int number, string text) => new(number, text.Trim().Trim('"'));
    }
}
