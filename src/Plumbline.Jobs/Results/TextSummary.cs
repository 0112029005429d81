using Plumbline.Formats.Tables;

namespace Plumbline.Jobs.Results;

/// <summary>Writes a result for the console: the answer, the figures, and what was assumed.</summary>
internal static class TextSummary
{
    /// <summary>Longer lines are hard to read, and a narrow console would break them.</summary>
    private const int Width = 100;

    /// <summary>About a screenful.</summary>
    private const int MostRows = 25;

    /// <param name="writer">The console.</param>
    /// <param name="result">The result.</param>
    /// <param name="chosen">A table to show, where no file receives it.</param>
    public static void Write(TextWriter writer, Result result, OutputTable? chosen)
    {
        writer.WriteLine(result.Title);
        writer.WriteLine();
        foreach (string paragraph in result.Lead)
            WriteWrapped(writer, "", paragraph);

        Entry[] summary = [.. result.Summary.Where(entry => entry.IsShown)];
        Entry[] assumptions = [.. result.Assumptions.Where(entry => entry.IsShown)];
        int labelWidth = summary.Concat(assumptions).Select(entry => entry.Label!.Length).DefaultIfEmpty().Max();
        WriteEntries(writer, summary, labelWidth);
        WriteEntries(writer, assumptions, labelWidth);

        foreach (OutputTable table in result.Tables)
        {
            bool isAlwaysShown = result.ShownTables.Contains(table.Name) && table.RowCount > 0;
            if (isAlwaysShown || ReferenceEquals(table, chosen))
                WriteTable(writer, table);
        }
        foreach (Recipe recipe in result.Recipes)
            WriteRecipe(writer, recipe);
    }

    private static void WriteEntries(TextWriter writer, Entry[] entries, int labelWidth)
    {
        if (entries.Length > 0)
            writer.WriteLine();
        foreach (Entry entry in entries)
            WriteWrapped(writer, $"  {entry.Label!.PadRight(labelWidth)}  ", entry.Text!);
    }

    private static void WriteTable(TextWriter writer, OutputTable table)
    {
        TableView view = TableView.Of(table, MostRows);
        string[][] columns = [.. view.Columns.Select(column => Aligned(column, view.Rows))];
        writer.WriteLine();
        writer.WriteLine(table.Title);
        for (int line = 0; line <= view.Rows.Length; line++)
        {
            string cells = string.Join("  ", columns.Select(column => column[line]));
            writer.WriteLine($"  {cells}".TrimEnd());
        }
        if (view.Omission is not null)
            writer.WriteLine($"  {view.Omission}");
    }

    /// <summary>
    /// A column's heading and cells, all of one width. Numbers stand to the right, and text to the left.
    /// </summary>
    private static string[] Aligned(Column column, int[] rows)
    {
        string[] cells = [TableView.Heading(column), .. rows.Select(row => TableView.Cell(column, row))];
        int width = cells.Max(cell => cell.Length);
        return [.. cells.Select(cell => column is NumberColumn ? cell.PadLeft(width) : cell.PadRight(width))];
    }

    private static void WriteRecipe(TextWriter writer, Recipe recipe)
    {
        writer.WriteLine();
        writer.WriteLine(recipe.Purpose);
        writer.WriteLine($"  {recipe.Command}");
    }

    /// <summary>Writes a text after a head, with its further lines indented as far as the head is long.</summary>
    private static void WriteWrapped(TextWriter writer, string head, string text)
    {
        string line = head;
        foreach (string word in Wording.Plain(text).Split(' '))
        {
            bool hasWords = line.Length > head.Length;
            if (hasWords && line.Length + word.Length > Width)
            {
                writer.WriteLine(line.TrimEnd());
                line = new(' ', head.Length);
            }
            line += word + " ";
        }
        writer.WriteLine(line.TrimEnd());
    }
}
