using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>
/// The worksheet of the thesis' program: the number of its columns and of its rows, and then each cell as a flag and
/// either a string or a second flag.
/// </summary>
internal static class IbrFile
{
    /// <summary>An empty cell has its two flags.</summary>
    private const long LeastBytesInCell = 2;

    public static Cells Read(InputFile file) => file.Parse("an .ibr worksheet", () => ReadCells(file));

    private static Cells ReadCells(InputFile file)
    {
        using var reader = new BinaryReader(file.Open(), Encoding.UTF8);
        int columns = reader.ReadInt32();
        int rows = reader.ReadInt32();
        if (columns < 1 || rows is < 0 or > Limits.Rows || LeastBytesInCell * columns * rows > reader.BaseStream.Length)
            throw file.Error(
                $"it claims {columns} columns and {rows} rows, which it cannot hold. Is it an .ibr worksheet?"
            );

        var cells = new Cells([]);
        for (int line = 1; line <= rows; line++)
        {
            for (int column = 0; column < columns; column++)
                cells.Append(ReadCell(reader));
            cells.EndRow(line);
        }
        return cells;
    }

    private static string ReadCell(BinaryReader reader)
    {
        bool isFilled = reader.ReadBoolean();
        if (isFilled)
            return Cells.OfText(reader.ReadString());

        _ = reader.ReadBoolean();
        return "";
    }
}
