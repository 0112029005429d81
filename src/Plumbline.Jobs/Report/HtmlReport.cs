using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>One self-contained, printable page for any result. It has no script, and fetches nothing.</summary>
internal sealed class HtmlReport
{
    /// <summary>A main table of up to this many rows is the answer, and stands at the top.</summary>
    private const int ShortTable = 20;

    /// <summary>A few printed pages. A longer table is cut to this.</summary>
    private const int MostRows = 200;

    /// <summary>Of a table that is longer still any part is only a sample, so a short one will do.</summary>
    private const int HugeTable = 5 * MostRows;

    /// <summary>One row of them across the page.</summary>
    private const int MostHeadlines = 4;

    private const string ContentPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private readonly TextWriter html;
    private readonly Result result;

    private HtmlReport(TextWriter html, Result result)
    {
        this.html = html;
        this.result = result;
    }

    private OutputTable? TableAtTop =>
        result.MainTable is { RowCount: > 0 and <= ShortTable, IsInReport: true } table ? table : null;

    public static void Write(Stream stream, Result result)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        new HtmlReport(writer, result).WritePage();
    }

    /// <summary>The style sheet.</summary>
    public static string Style()
    {
        using var css = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return css.ReadToEnd();
    }

    /// <summary>The answer, the warnings and the summary, as a part of another page.</summary>
    public static string Overview(Result result)
    {
        using var writer = new StringWriter();
        new HtmlReport(writer, result).WriteOverview();
        return writer.ToString();
    }

    /// <summary>All the figures, as a part of another page.</summary>
    public static string Figures(Result result) =>
        string.Concat(result.Figures.SelectMany(draw => draw()).Select(FigureHtml.Of));

    private static string Alignment(Column column) => column is NumberColumn ? "" : " class=t";

    private static int RowsToShow(OutputTable table) => table.RowCount > HugeTable ? ShortTable : MostRows;

    private void WritePage()
    {
        WriteHead();
        WriteOverview();

        string figures = Figures(result);
        if (figures.Length > 0)
            html.Write($"<h2>Figures</h2><div class=\"figures\">\n{figures}</div>\n");
        foreach (OutputTable table in FurtherTables())
            WriteTable(table);

        html.Write("<footer>Sigma is one standard error; &plusmn;1.96 sigma is a 95% interval. ");
        html.Write("A residual is observed minus model.</footer></body></html>\n");
    }

    private void WriteHead()
    {
        string title = Html.Escape(result.Title);
        string version = typeof(HtmlReport).Assembly.GetName().Version!.ToString(3);
        string maker = $"Plumbline {version} &middot; {Html.Escape(result.Command)} &middot; {DateTime.Now:yyyy-MM-dd}";
        html.Write("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
        html.Write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        html.Write($"<meta http-equiv=\"Content-Security-Policy\" content=\"{ContentPolicy}\">\n");
        html.Write($"<title>{title}</title><style>{Style()}</style></head><body>\n");
        html.Write($"<header><p class=\"maker\">{maker}</p><h1>{title}</h1></header>\n");
    }

    /// <summary>Those that the overview does not show, the main one first.</summary>
    private IEnumerable<OutputTable> FurtherTables() =>
        result
            .Tables.Where(table => table is { RowCount: > 0, IsInReport: true } && !ReferenceEquals(table, TableAtTop))
            .OrderBy(table => !ReferenceEquals(table, result.MainTable));

    private void WriteOverview()
    {
        foreach (string paragraph in result.Lead)
            html.Write($"<p class=\"lead\">{Html.Escape(paragraph)}</p>\n");
        WriteHeadlines();
        if (TableAtTop is { } answer)
            WriteTable(answer);
        if (result.Notices.Count > 0)
            WriteWarnings();

        html.Write("<div class=\"pair\">");
        WriteEntries("Inputs and assumptions", result.Assumptions);
        WriteEntries("Model and accuracy", result.Summary);
        html.Write("</div>\n");

        foreach (Recipe recipe in result.Recipes)
            html.Write($"<p>{Html.Escape(recipe.Purpose)}</p><pre>{Html.Escape(recipe.Command)}</pre>\n");
    }

    private void WriteHeadlines()
    {
        IEnumerable<Entry> headlines = result.Summary.Where(entry => entry is { IsHeadline: true, Text: not null });
        html.Write("<div class=\"cards\">");
        foreach (Entry entry in headlines.Take(MostHeadlines))
            html.Write($"<div><b>{Html.Escape(entry.Text)}</b>{Html.Escape(entry.Label)}</div>");
        html.Write("</div>\n");
    }

    private void WriteWarnings()
    {
        html.Write("<section class=\"warnings\"><h2>Warnings</h2><ul>");
        foreach (Notice notice in result.Notices)
            html.Write($"<li>{Html.Escape(notice.ToString())}</li>");
        html.Write("</ul></section>\n");
    }

    private void WriteEntries(string title, IEnumerable<Entry> entries)
    {
        html.Write($"<section><h2>{title}</h2><dl>");
        foreach (Entry entry in entries.Where(entry => entry.IsShown))
            html.Write($"<dt>{Html.Escape(entry.Label)}</dt><dd>{Html.Escape(entry.Text)}</dd>");
        html.Write("</dl></section>");
    }

    private void WriteTable(OutputTable table)
    {
        TableView view = TableView.Of(table, RowsToShow(table));
        html.Write($"<section><h2>{Html.Escape(table.Title)}</h2><div class=\"scroll\"><table><thead><tr>");
        foreach (Column column in view.Columns)
            html.Write($"<th{Alignment(column)}>{Html.Escape(TableView.Heading(column).Replace('_', ' '))}</th>");
        html.Write("</tr></thead><tbody>\n");
        foreach (int row in view.Rows)
            WriteRow(table, view.Columns, row);
        html.Write("</tbody></table></div>");
        if (view.Omission is not null)
            html.Write($"<p class=\"note\">{Html.Escape(view.Omission)}</p>");
        html.Write("</section>\n");
    }

    private void WriteRow(OutputTable table, IEnumerable<Column> columns, int row)
    {
        html.Write(table.IsNotable?.Invoke(row) == true ? "<tr class=notable>" : "<tr>");
        foreach (Column column in columns)
            html.Write($"<td{Alignment(column)}>{Html.Escape(TableView.Cell(column, row))}</td>");
        html.Write("</tr>\n");
    }
}
