namespace Plumbline.Jobs.Results;

/// <summary>Writes a result for the console: the answer, the figures, and what was assumed.</summary>
internal static class TextSummary
{
    private const int Width = 100,
        MostRows = 25;

    /// <param name="writer">The console.</param>
    /// <param name="result">The result.</param>
    /// <param name="table">A table to show, where no file receives it.</param>
    public static void Write(TextWriter writer, Result result, OutputTable? table)
    {
        writer.WriteLine(result.Title);
        writer.WriteLine();
        foreach (string paragraph in result.Lead)
            Wrap(writer, "", paragraph);
        Entry[][] groups =
        [
            .. new[] { result.Summary, result.Assumptions }.Select(group =>
                group.Where(entry => entry is { Label: not null, Text: not null }).ToArray()
            ),
        ];
        int indent = groups.SelectMany(group => group).Select(entry => entry.Label!.Length).DefaultIfEmpty().Max();
        foreach (Entry[] group in groups.Where(group => group.Length > 0))
        {
            writer.WriteLine();
            foreach (Entry entry in group)
                Wrap(writer, $"  {entry.Label!.PadRight(indent)}  ", entry.Text!);
        }
        foreach (
            OutputTable shown in result.Tables.Where(t =>
                ReferenceEquals(t, table) || (result.ShownTables.Contains(t.Name) && t.RowCount > 0)
            )
        )
            Write(writer, shown);
        foreach ((string purpose, string command) in result.Recipes)
            writer.WriteLine($"{writer.NewLine}{purpose}{writer.NewLine}  {command}");
    }

    private static void Write(TextWriter writer, OutputTable table)
    {
        var view = new TableView(table, MostRows);
        string[][] cells =
        [
            .. view.Columns.Select(column =>
                (string[])[TableView.Heading(column), .. view.Rows.Select(row => TableView.Cell(column, row))]
            ),
        ];
        writer.WriteLine();
        writer.WriteLine(table.Title);
        for (int line = 0; line <= view.Rows.Length; line++)
        {
            string Padded(string[] column, int i) =>
                view.Columns[i] is NumberColumn
                    ? column[line].PadLeft(column.Max(cell => cell.Length))
                    : column[line].PadRight(column.Max(cell => cell.Length));
            writer.WriteLine($"  {string.Join("  ", cells.Select(Padded))}".TrimEnd());
        }
        if (view.Omission is { } omission)
            writer.WriteLine($"  {omission}");
    }

    private static void Wrap(TextWriter writer, string head, string text)
    {
        string line = head;
        foreach (string word in Wording.Plain(text).Split(' '))
        {
            if (line.Length > head.Length && line.Length + word.Length > Width)
            {
                writer.WriteLine(line.TrimEnd());
                line = new(' ', head.Length);
            }
            line += word + " ";
        }
        writer.WriteLine(line.TrimEnd());
    }
}
