using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Reads a table whose columns are told by their place on the line, as they must be where names hold spaces or cells
/// are blank.
/// </summary>
/// <param name="split">The table as it is split at spaces.</param>
/// <param name="headerRow">The row of that which names the columns, if one does.</param>
internal sealed class FixedWidths(Cells split, int? headerRow)
{
    /// <summary>A title may hold one number or one known word. A row of data, or a header, has at least so many.</summary>
    private const int Fewest = 2;

    /// <summary>Null unless splitting at spaces has put the numbers of some rows into the wrong columns.</summary>
    public static FixedWidths? IfNeeded(InputFile file, Cells split)
    {
        if (split.Separator != ' ' || !Enumerable.Range(0, split.RowCount).Any(row => !split.IsComment(row)))
            return null;

        TableShape shape = TableShape.Of(file, split);
        int[] headers =
        [
            .. shape.Sample.Where(row =>
                row < shape.FirstFullRow && split.NumbersIn(row).Length == 0 && RolesIn(split, row).Length >= Fewest
            ),
        ];
        int? header = headers.Length == 0 ? null : headers[^1];
        bool isNeeded = HasShiftedRows(split, shape) || (header is { } row && MissesHeader(split, shape, row));
        return isNeeded ? new(split, header) : null;
    }

    /// <summary>Null if the numbers do not stand in columns.</summary>
    /// <param name="text">The text in UTF-8.</param>
    public Cells? Split(byte[] text)
    {
        string[] lines = Encoding.UTF8.GetString(text).ReplaceLineEndings("\n").Split('\n');
        int[] data = DataRows();
        if (text.AsSpan().Contains((byte)'\t') || data.Length < Fewest || split.Line(split.RowCount - 1) > lines.Length)
            return null;

        string LineOf(int row) => lines[split.Line(row) - 1];
        if (
            FixedLayout.Of(Array.ConvertAll(data, LineOf), headerRow is { } header ? LineOf(header) : null)
            is not { } layout
        )
            return null;

        var cells = new Cells([]);
        foreach (int row in Rows.Where(split.RowCount, row => !HeaderSearch.IsRule(split, row)))
        {
            // Text below the last row of data is a footnote.
            bool isComment = split.IsComment(row) || (row > data[^1] && split.NumbersIn(row).Length == 0);
            foreach (string cell in layout.Split(split.IsComment(row) ? WithoutMark(LineOf(row)) : LineOf(row)))
                cells.Append(Cells.OfText(cell));
            cells.EndRow(split.Line(row), isComment);
        }
        return cells;
    }

    private static string WithoutMark(string comment) =>
        comment.TrimStart(' ', '#', '%', '/', '*', '>').PadLeft(comment.Length);

    private static Role[] RolesIn(Cells split, int row) =>
        [.. split.Texts(row).Select(word => Heading.Parse(word).Role).OfType<Role>()];

    private static bool HasShiftedRows(Cells split, TableShape shape)
    {
        int[] usual = shape.NumberColumns;
        int width = shape.CommonestWidth();
        bool IsShifted(int row) =>
            split.Width(row) != width
            && !split.IsComment(row)
            && split.NumbersIn(row).Length >= Math.Max(Fewest, usual.Length - 1)
            && shape.CountNumbers(row) < usual.Length;
        return usual.Length >= Fewest && Enumerable.Range(0, split.RowCount).Any(IsShifted);
    }

    /// <summary>Whether numbers stand beyond the header's last word, or the table is a level book, which is full of blanks.</summary>
    private static bool MissesHeader(Cells split, TableShape shape, int header)
    {
        int names = split.Texts(header).Count(word => word is not ['[' or '(', ..]);
        bool IsWider(int row) => row > header && split.NumbersIn(row).LastOrDefault() >= names;
        return RolesIn(split, header).Contains(Role.Foresight) || shape.Sample.Any(IsWider);
    }

    /// <summary>The rows with a number below the header, or without one those that have nearly as many as most do.</summary>
    private int[] DataRows()
    {
        int[] counts = Rows.Map(split.RowCount, row => split.IsComment(row) ? 0 : split.NumbersIn(row).Length);
        if (headerRow is { } header)
            return Rows.Where(counts.Length, row => row > header && counts[row] > 0);

        int usual = counts.Where(count => count >= Fewest).CountBy(count => count).MaxBy(pair => pair.Value).Key;
        return Rows.Where(counts.Length, row => counts[row] >= Math.Max(Fewest, usual - 1));
    }
}
