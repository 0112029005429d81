using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>The matrix operations of the thesis' program, on ranges of a sheet.</summary>
internal static class MatrixOperations
{
    public static readonly string[] Names = ["Add", "Subtract", "Multiply", "Transpose", "Invert"];

    public static bool TakesTwo(string operation) => operation is "Add" or "Subtract" or "Multiply";

    /// <summary>The result, as entries for its cells.</summary>
    public static string[][] Apply(string operation, Worksheet sheet, string first, string second)
    {
        Matrix<double> a = Read(sheet, first, "A"),
            b = TakesTwo(operation) ? Read(sheet, second, "B") : a;
        string shapes = $"A is {a.RowCount} x {a.ColumnCount} and B is {b.RowCount} x {b.ColumnCount}";
        Matrix<double> result = operation switch
        {
            "Add" or "Subtract" when (a.RowCount, a.ColumnCount) != (b.RowCount, b.ColumnCount) =>
                throw new PlumblineException($"{shapes}, and they must have the same shape."),
            "Multiply" when a.ColumnCount != b.RowCount => throw new PlumblineException(
                $"{shapes}, and B must have as many rows as A has columns."
            ),
            "Add" => a + b,
            "Subtract" => a - b,
            "Multiply" => a * b,
            "Transpose" => a.Transpose(),
            _ => Invert(a),
        };
        return
        [
            .. result
                .ToRowArrays()
                .Select(row =>
                    row.Select(value =>
                            double.IsFinite(value)
                                ? (value + 0.0).ToString("G15", CultureInfo.InvariantCulture)
                                : throw new PlumblineException("The result is too large for a number.")
                        )
                        .ToArray()
                ),
        ];
    }

    // Rows and columns are scaled first, so that the normal matrix of raw map coordinates is not taken for singular.
    private static Matrix<double> Invert(Matrix<double> a)
    {
        if (a.RowCount != a.ColumnCount)
            throw new PlumblineException(
                $"A is {a.RowCount} x {a.ColumnCount}, and only a square matrix has an inverse."
            );
        static Matrix<double> Scales(Vector<double> norms) =>
            Matrix<double>.Build.DenseOfDiagonalVector(
                norms.Map(norm => norm > 0 ? Math.ScaleB(1, -Math.ILogB(norm)) : 1)
            );
        Matrix<double> rows = Scales(a.RowNorms(1)),
            columns = Scales((rows * a).ColumnNorms(1)),
            scaled = rows * a * columns,
            inverse = scaled.Inverse();
        return inverse.Enumerate().All(double.IsFinite) && scaled.L1Norm() * inverse.L1Norm() < 1e13
            ? columns * inverse * rows
            : throw new PlumblineException(
                "A is singular, or so nearly that its inverse would have no reliable digits: a row or column follows from the others."
            );
    }

    private static Matrix<double> Read(Worksheet sheet, string text, string name)
    {
        if (SheetRange.Parse(text) is not { } r)
            throw new PlumblineException($"Give {name} as a range, such as A1:C3.");
        if (
            r.Bottom >= sheet.RowCount
            || r.Right >= sheet.ColumnCount
            || (r.Bottom - r.Top + 1L) * (r.Right - r.Left + 1) > 40_000
            || r.Bottom - r.Top > 600
        )
            throw new PlumblineException(
                $"{name} must lie within the sheet, and have at most 600 rows and 40,000 cells."
            );
        return Matrix<double>.Build.Dense(r.Bottom - r.Top + 1, r.Right - r.Left + 1, (i, j) =>
            NumberText.Plain(SheetCells.Text(sheet, r.Top + i, r.Left + j).TrimStart((char)Cells.TypedNumber))
            ?? throw new PlumblineException($"Cell {new CellRef(r.Top + i, r.Left + j)} of {name} is not a number.")
        );
    }
}
