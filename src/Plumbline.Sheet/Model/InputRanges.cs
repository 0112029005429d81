using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>
/// Lets an input that is a range grow and shrink as rows and columns are inserted and deleted. Each has a defined name
/// in its sheet, which the spreadsheet keeps up to date.
/// </summary>
internal static class InputRanges
{
    private const string Prefix = "_plumbline_input_";

    /// <summary>Before any edit.</summary>
    public static void Watch(Session session)
    {
        Forget(session.Book);
        foreach ((string source, Worksheet sheet) in Of(session))
            sheet.DefinedNames[NameOf(source, sheet)] = source[(sheet.Name.Length + 1)..];
    }

    /// <summary>After an edit.</summary>
    public static void Follow(Session session)
    {
        Dictionary<string, string> moved = [];
        foreach ((string source, Worksheet sheet) in Of(session))
        {
            if (
                sheet.DefinedNames.TryGetValue(NameOf(source, sheet), out string? now)
                && SheetRange.Parse(now) is not null
            )
                moved[source] = $"{sheet.Name}!{now}";
        }
        session.Setup.Redirect(source => moved.GetValueOrDefault(source, source));
        Watch(session);
    }

    public static void Forget(Book book)
    {
        foreach (Worksheet sheet in book.Sheets)
        {
            foreach (
                string name in sheet
                    .DefinedNames.Keys.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                    .ToArray()
            )
                sheet.DefinedNames.Remove(name);
        }
    }

    private static string NameOf(string source, Worksheet sheet) =>
        Prefix + source[(sheet.Name.Length + 1)..].Replace(':', '_');

    private static IEnumerable<(string Source, Worksheet Sheet)> Of(Session session) =>
        from source in session.Setup.Sources
        let part = InputFile.PartOf(source)
        let sheet = session.Book.GetSheet(part.Sheet)
        where sheet is not null && part.Range != SheetRange.All
        select (source, sheet);
}
