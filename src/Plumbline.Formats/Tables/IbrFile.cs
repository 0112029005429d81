using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>The worksheet of the thesis' program: its columns and rows, then each cell as a flag and either a string or a second flag.</summary>
internal static class IbrFile
{
    public static Cells Read(InputFile file) => file.Parse("an .ibr worksheet", () =>
        {
            using var reader = new BinaryReader(file.Open(), Encoding.UTF8);
            (int columns, int rows, var cells) = (reader.ReadInt32(), reader.ReadInt32(), new Cells([]));
            if (columns < 1 || rows is < 0 or > Limits.Rows || 2L * columns * rows > reader.BaseStream.Length)
                throw file.Error(
                    $"it claims {columns} columns and {rows} rows, which it cannot hold. Is it an .ibr worksheet?"
                );
            for (int row = 1; row <= rows; row++)
            {
                for (int column = 0; column < columns; column++)
                {
                    bool isFilled = reader.ReadBoolean();
                    if (!isFilled)
                        reader.ReadBoolean();
                    cells.Append(isFilled ? reader.ReadString().Trim().TrimStart((char)Cells.TypedNumber) : "");
                }
                cells.EndRow(row);
            }
            return cells;
        });
}
