using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Velocities;

/// <summary>
/// The MIDAS velocities of the Nevada Geodetic Laboratory: 27 columns without a header, of which the second is the
/// version, the ninth to the fourteenth the velocities and their sigmas, and the last three the position.
/// </summary>
internal static partial class MidasFile
{
    private const int HeadBytes = 2000;
    private const int ColumnCount = 27;

    /// <summary>The columns that are read, counted from 0.</summary>
    private static readonly (int Column, string Header)[] Wanted =
    [
        (0, "id"),
        (25, "lon"),
        (24, "lat"),
        (8, "ve [m/yr]"),
        (9, "vn [m/yr]"),
        (10, "vu [m/yr]"),
        (11, "se [m/yr]"),
        (12, "sn [m/yr]"),
        (13, "su [m/yr]"),
    ];

    public static bool Recognises(string head) => Row().IsMatch(head);

    public static bool Recognises(InputFile file) => Recognises(TextSource.Head(file, HeadBytes));

    public static Table Read(InputFile file)
    {
        var cells = new Cells([]);
        cells.AppendRow(line: 1, Wanted.Select(wanted => wanted.Header));
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..])
                continue;
            if (words.Length != ColumnCount)
                throw file.Error(
                    line,
                    $"a row of MIDAS has {ColumnCount} columns, up to its position, and this has {words.Length}."
                );

            // Its longitudes run from −360 to 0.
            if (NumberText.Plain(words[Wanted[1].Column]) is < -180 and double longitude)
                words[Wanted[1].Column] = Cells.OfNumber(longitude + 360);
            cells.AppendRow(line, Wanted.Select(wanted => words[wanted.Column]));
        }

        Table table = Table.Headed(file, cells, new() { DecimalMark = '.' });
        table.AddNote("read as MIDAS");
        return table;
    }

    [GeneratedRegex(@"^\S+[ \t]+MIDAS[0-9]+[ \t]+[0-9]{4}\.", RegexOptions.Multiline)]
    private static partial Regex Row();
}
