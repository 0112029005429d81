using Plumbline.Formats.Tables;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Running;

/// <summary>
/// Lets a source that is a range grow and shrink as rows and columns are inserted and deleted. Each is given a name in
/// its sheet, and the spreadsheet keeps named ranges up to date.
/// </summary>
internal static class InputRanges
{
    private const string NamePrefix = "_plumbline_input_";

    /// <summary>Names the ranges that the job has now. This must come before any edit.</summary>
    public static void Track(Session session)
    {
        Untrack(session.Book);
        foreach (RangeSource range in RangesOf(session))
            range.Sheet.NamedRanges[range.TrackingName] = range.Cells;
    }

    /// <summary>After an edit, points the job to where its ranges have gone.</summary>
    public static void Follow(Session session)
    {
        Dictionary<string, string> moved = [];
        foreach (RangeSource range in RangesOf(session))
        {
            // A range whose cells have all been deleted is a range no more, and its source stays as it was.
            bool isTracked = range.Sheet.NamedRanges.TryGetValue(range.TrackingName, out string? cells);
            if (isTracked && SheetRange.Parse(cells!) is not null)
                moved[range.Source] = $"{range.Sheet.Name}!{cells}";
        }
        session.Setup.Redirect(source => moved.GetValueOrDefault(source, source));
        Track(session);
    }

    /// <summary>Removes the names, which are not for a saved file.</summary>
    public static void Untrack(CellBook book)
    {
        foreach (CellSheet sheet in book.Sheets)
        {
            string[] names = [.. sheet.NamedRanges.Keys.Where(IsTrackingName)];
            foreach (string name in names)
                sheet.NamedRanges.Remove(name);
        }
    }

    private static bool IsTrackingName(string name) => name.StartsWith(NamePrefix, StringComparison.Ordinal);

    private static IEnumerable<RangeSource> RangesOf(Session session)
    {
        foreach (string source in session.Setup.Sources)
        {
            if (session.SheetOf(source) is { } sheet && InputFile.PartOf(source).Range != SheetRange.All)
                yield return new(source, sheet);
        }
    }

    /// <summary>A source such as Sheet1!B2:D10, and its sheet.</summary>
    private sealed record RangeSource(string Source, CellSheet Sheet)
    {
        public string Cells => Source[(Sheet.Name.Length + 1)..];

        public string TrackingName => NamePrefix + Cells.Replace(':', '_');
    }
}
