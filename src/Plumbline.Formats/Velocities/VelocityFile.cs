using System.Text;
using static System.FormattableString;

namespace Plumbline.Formats.Velocities;

/// <summary>The layouts of velocity files that have no usable header: GMT's psvelo, GLOBK's 13 columns and PBO's.</summary>
internal static class VelocityFile
{
    private static readonly Role?[] Psvelo =
    [
        Role.Lon,
        Role.Lat,
        Role.Ve,
        Role.Vn,
        Role.Se,
        Role.Sn,
        Role.Corr,
        Role.Id,
    ];
    private static readonly Role?[] Globk =
    [
        Role.Lon,
        Role.Lat,
        Role.Ve,
        Role.Vn,
        null,
        null,
        Role.Se,
        Role.Sn,
        Role.Corr,
        Role.Vu,
        null,
        Role.Su,
        Role.Id,
    ];

    /// <param name="file">The file.</param>
    /// <param name="asTable">Opens it as a table.</param>
    public static ColumnMap Open(InputFile file, Func<InputFile, ColumnMap> asTable)
    {
        if (TextSource.Head(file, 1 << 14).Contains("Dot#", StringComparison.Ordinal) && !Workbook.Recognises(file))
            return ColumnMap.Of(ReadPbo(file));
        ColumnMap map = asTable(file);
        Table table = map.Table;
        if (map.IsPositional || map.Offers(Role.Ve) || (table.Headings is not null && table.Separator != ' '))
            return map;
        int numbers = table.NumericColumns.TakeWhile((column, i) => column == i).Count();
        if (table.Headings is not null && numbers < 12)
            return map;
        Role?[] layout =
            numbers is 12 or 13 ? Globk
            : numbers is >= 6 and <= 8 ? Psvelo
            : numbers == 4 ? Psvelo[..4]
            : throw map.Missing("the velocities", "lon,lat,ve,vn,se,sn,corr,id");
        for (int column = 0; column < Math.Min(table.ColumnCount, layout.Length); column++)
        {
            if (layout[column] is { } role)
                map.Assign(column < numbers ? role : Role.Id, column);
            if (column >= numbers)
                break;
        }
        table.AddNote(layout == Globk ? "read as GLOBK" : "read as psvelo");
        return map;
    }

    /// <summary>Writes a table that has velocities as psvelo.</summary>
    public static void Write(Stream stream, OutputTable table)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        writer.Write("# lon lat ve vn se sn corr name\n");
        Column[] columns = [.. ((string[])["lon", "lat", "ve", "vn", "se", "sn", "corr"]).Select(name => table[name]!)];
        for (int row = 0; row < table.RowCount; row++)
        {
            object?[] cells = [.. columns.Select(column => column[row])];
            if (!cells.Contains(null))
                writer.Write(
                    $"{string.Join(' ', cells.Select(cell => Invariant($"{cell:0.0########}")))} {Wording.Plain((string)table["id"]![row]!).Replace(' ', '_')}\n"
                );
        }
    }

    private static Table ReadPbo(InputFile file)
    {
        var cells = new Cells([]);
        (int[]? columns, int width) = (null, 0);
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is ["*Dot#" or "#Dot#", _, ..] && words.Contains("dN/dt"))
            {
                (columns, width) = (
                    [
                        0,
                        .. (
                            (string[])["Ref_Elong", "Ref_Nlat", "dE/dt", "dN/dt", "dU/dt", "SEd", "SNd", "SUd", "Rne"]
                        ).Select(name => Array.IndexOf(words, name)),
                    ],
                    words.Length
                );
                if (columns.Contains(-1))
                    throw file.Error(line, $"this header lacks a column of the PBO format.");
                foreach (
                    string name in "id,lon,lat,ve [m/yr],vn [m/yr],vu [m/yr],se [m/yr],sn [m/yr],su [m/yr],corr".Split(
                        ','
                    )
                )
                    cells.Append(name);
            }
            else if (columns is not null && words is [not ['*' or '#', ..], ..])
            {
                // The long name may be empty or hold spaces, so the numbers are counted from the end.
                if (
                    words.Length < width - 1
                    || !words[^(width - 2)..].All(word => NumberText.Plain(word) is not null)
                    || words[^(width - 2)].Length != 14
                )
                    throw file.Error(line, $"this is not a whole row of the PBO format.");
                foreach (int column in columns)
                    cells.Append(
                        column == 0 ? words[0] : (char)Cells.TypedNumber + words[column + words.Length - width]
                    );
            }
            cells.EndRow(line);
        }
        Table table = Table.Of(file, cells);
        table.AddNote("read as PBO");
        return table;
    }
}
