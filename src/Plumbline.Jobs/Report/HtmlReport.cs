using System.Net;

namespace Plumbline.Jobs.Report;

/// <summary>One self-contained, printable page for any result. It has no script, and fetches nothing.</summary>
internal sealed class HtmlReport(TextWriter html, Result result)
{
    private const int RowsAtTop = 20,
        MostRows = 200;

    public static void Write(Stream stream, Result result)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        new HtmlReport(writer, result).Page();
    }

    public static string Style()
    {
        using var css = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return css.ReadToEnd();
    }

    /// <summary>The answer, the warnings and the summary, as a part of another page.</summary>
    public static string Overview(Result result)
    {
        using var writer = new StringWriter();
        new HtmlReport(writer, result).Overview();
        return writer.ToString();
    }

    public static string Figures(Result result) =>
        string.Concat(result.Figures.SelectMany(draw => draw()).Select(FigureHtml));

    private static string E(string? text) => WebUtility.HtmlEncode(Wording.Plain(text ?? ""));

    private void Page()
    {
        html.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{E(result.Title)}</title><style>{Style()}</style></head><body>
            <header><p class="maker">Plumbline {typeof(HtmlReport).Assembly.GetName().Version!.ToString(3)} &middot; {E(
                result.Command
            )} &middot; {DateTime.Now:yyyy-MM-dd}</p><h1>{E(result.Title)}</h1></header>

            """
        );
        OutputTable? answer = Overview();
        if (Figures(result) is [_, ..] figures)
            html.Write($"<h2>Figures</h2><div class=\"figures\">\n{figures}</div>\n");
        foreach (
            OutputTable table in result
                .Tables.Where(table => !ReferenceEquals(table, answer) && table is { RowCount: > 0, IsInReport: true })
                .OrderBy(table => !ReferenceEquals(table, result.MainTable))
        )
            Table(table);
        html.Write(
            "<footer>Sigma is one standard error; &plusmn;1.96 sigma is a 95% interval. A residual is observed minus model.</footer></body></html>\n"
        );
    }

    /// <summary>Returns the table that it shows, if the main one is short.</summary>
    private OutputTable? Overview()
    {
        foreach (string paragraph in result.Lead)
            html.Write($"<p class=\"lead\">{E(paragraph)}</p>\n");
        html.Write(
            $"<div class=\"cards\">{string.Concat(result.Summary.Where(e => e is { IsHeadline: true, Text: not null }).Take(4).Select(e => $"<div><b>{E(e.Text)}</b>{E(e.Label)}</div>"))}</div>\n"
        );
        OutputTable? answer = result.MainTable is { RowCount: > 0 and <= RowsAtTop, IsInReport: true }
            ? result.MainTable
            : null;
        if (answer is not null)
            Table(answer);

        if (result.Notices.Count > 0)
            html.Write(
                $"<section class=\"warnings\"><h2>Warnings</h2><ul>{string.Concat(result.Notices.Select(notice => $"<li>{E(notice.ToString())}</li>"))}</ul></section>\n"
            );
        html.Write("<div class=\"pair\">");
        Entries("Inputs and assumptions", result.Assumptions);
        Entries("Model and accuracy", result.Summary);
        html.Write("</div>\n");
        foreach ((string purpose, string command) in result.Recipes)
            html.Write($"<p>{E(purpose)}</p><pre>{E(command)}</pre>\n");
        return answer;
    }

    private static string FigureHtml(Figure figure, int index)
    {
        string Key(Layer layer) =>
            layer switch
            {
                LineLayer line =>
                    $"<i class=\"line{(line.Dashed ? " dashed" : "")}\" style=\"color:{Colours.Css(line.Ink)}\"></i>",
                AreaLayer area => $"<i class=\"area\" style=\"color:{Colours.Css(area.Ink)}\"></i>",
                PointLayer points =>
                    $"<i style=\"color:{Colours.Css(points.Ink)}\">{points.Marker switch { Marker.Ring => "&#9675;", Marker.Triangle => "&#9650;", Marker.Cross => "&times;", _ => "&#9679;" }}</i>",
                _ => "",
            };
        string legend = string.Concat(
            figure
                .Layers.Where(layer =>
                    layer
                        is { Name: not null }
                            and not PointLayer { Points.Count: 0 }
                            and not LineLayer { Lines.Count: 0 }
                )
                .Select(layer => $"<span>{Key(layer)}{E(layer.Name)}</span>")
        );
        return $"<figure><h3>{index + 1}. {E(figure.Title)}</h3>{FigureSvg.Render(figure, $"f{index}")}<p class=\"legend\">{legend}</p><figcaption>{E(figure.Caption)}</figcaption></figure>\n";
    }

    private void Entries(string title, IReadOnlyList<Entry> entries) =>
        html.Write(
            $"<section><h2>{title}</h2><dl>{string.Concat(entries.Where(e => e is { Label: not null, Text: not null }).Select(e => $"<dt>{E(e.Label)}</dt><dd>{E(e.Text)}</dd>"))}</dl></section>"
        );

    private void Table(OutputTable table)
    {
        var view = new TableView(table, table.RowCount > 5 * MostRows ? RowsAtTop : MostRows);
        static string Class(Column column) => column is NumberColumn ? "" : " class=t";
        html.Write($"<section><h2>{E(table.Title)}</h2><div class=\"scroll\"><table><thead><tr>");
        foreach (Column column in view.Columns)
            html.Write($"<th{Class(column)}>{E(TableView.Heading(column).Replace('_', ' '))}</th>");
        html.Write("</tr></thead><tbody>\n");
        foreach (int row in view.Rows)
        {
            html.Write(
                $"<tr{(table.IsNotable?.Invoke(row) == true ? " class=notable" : "")}>{string.Concat(view.Columns.Select(column => $"<td{Class(column)}>{E(TableView.Cell(column, row))}</td>"))}</tr>\n"
            );
        }
        html.Write(
            $"</tbody></table></div>{(view.Omission is null ? "" : $"<p class=\"note\">{E(view.Omission)}</p>")}</section>\n"
        );
    }
}
