using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using Plumbline.Formats.Tables;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>The matrix operations of the thesis' program, on ranges of a sheet.</summary>
internal static class MatrixCalculator
{
    /// <summary>The page waits for the result, and a product of two larger matrices would be too many cells.</summary>
    private const int MostRows = 600;

    /// <inheritdoc cref="MostRows"/>
    private const int MostCells = 40_000;

    /// <summary>The sheet grows to hold the result, so a mistyped corner must not lie far out.</summary>
    private const int CornerRowLimit = 100_000;

    /// <inheritdoc cref="CornerRowLimit"/>
    private const int CornerColumnLimit = 1000;

    /// <summary>Beyond this condition number, fewer than three of the 16 digits of an inverse are sure.</summary>
    private const double WorstCondition = 1e13;

    /// <summary>As many digits as Excel keeps, which hides the rounding in the last ones.</summary>
    private const string NumberFormat = "G15";

    public static bool TakesTwo(MatrixOperation operation) =>
        operation is MatrixOperation.Add or MatrixOperation.Subtract or MatrixOperation.Multiply;

    /// <summary>The result, as entries for its cells. The ranges are as they were typed, such as A1:C3.</summary>
    public static string[][] Compute(MatrixOperation operation, CellSheet sheet, string rangeA, string rangeB)
    {
        Matrix<double> a = Read(sheet, rangeA, "A");
        Matrix<double> result = operation switch
        {
            MatrixOperation.Add => a + ShapedLike(a, Read(sheet, rangeB, "B")),
            MatrixOperation.Subtract => a - ShapedLike(a, Read(sheet, rangeB, "B")),
            MatrixOperation.Multiply => Product(a, Read(sheet, rangeB, "B")),
            MatrixOperation.Transpose => a.Transpose(),
            _ => Inverse(a),
        };
        return Array.ConvertAll(result.ToRowArrays(), row => Array.ConvertAll(row, EntryOf));
    }

    /// <summary>The cell at which a result is to start, from what was typed.</summary>
    public static CellAddress Corner(string text)
    {
        if (CellBlock.Parse(text)?.First is { Row: < CornerRowLimit, Column: < CornerColumnLimit } corner)
            return corner;
        throw Refusal("bad-value", "Give the cell at which the result starts, such as E1.");
    }

    private static Matrix<double> Read(CellSheet sheet, string range, string name)
    {
        CellBlock block = CellBlock.Parse(range)
            ?? throw Refusal("bad-value", $"Give {name} as a range, such as A1:C3.");
        bool isTooLarge =
            block.Last.Row - block.First.Row > MostRows || (long)block.RowCount * block.ColumnCount > MostCells;
        if (isTooLarge || !sheet.Contains(block.Last))
            throw Refusal(
                "too-large",
                $"{name} must lie within the sheet, and have at most 600 rows and 40,000 cells."
            );

        double NumberAt(int row, int column)
        {
            CellAddress address = block.First.Offset(row, column);
            return NumberText.Plain(sheet.ValueAt(address).Text)
                ?? throw Refusal("bad-cell", $"Cell {address} of {name} is not a number.");
        }

        return Matrix<double>.Build.Dense(block.RowCount, block.ColumnCount, NumberAt);
    }

    private static Matrix<double> ShapedLike(Matrix<double> a, Matrix<double> b)
    {
        if (a.RowCount != b.RowCount || a.ColumnCount != b.ColumnCount)
            throw Mismatch(a, b, "they must have the same shape");
        return b;
    }

    private static Matrix<double> Product(Matrix<double> a, Matrix<double> b)
    {
        if (a.ColumnCount != b.RowCount)
            throw Mismatch(a, b, "B must have as many rows as A has columns");
        return a * b;
    }

    /// <summary>
    /// A⁻¹ = C (R A C)⁻¹ R, where the diagonal R and C bring the rows and columns to a like size. Without them the
    /// normal matrix of raw map coordinates would be taken for singular.
    /// </summary>
    private static Matrix<double> Inverse(Matrix<double> a)
    {
        if (a.RowCount != a.ColumnCount)
            throw Refusal("bad-value", $"A is {Shape(a)}, and only a square matrix has an inverse.");

        Matrix<double> r = Scales(a.RowNorms(1));
        Matrix<double> c = Scales((r * a).ColumnNorms(1));
        Matrix<double> scaled = r * a * c;
        Matrix<double> inverse = scaled.Inverse();

        double condition = scaled.L1Norm() * inverse.L1Norm();
        if (inverse.Enumerate().All(double.IsFinite) && condition < WorstCondition)
            return c * inverse * r;
        throw Refusal(
            "undetermined",
            "A is singular, or so nearly that its inverse would have no reliable digits: "
                + "a row or column follows from the others."
        );
    }

    /// <summary>The powers of two that bring these norms near 1. Scaling by them rounds nothing.</summary>
    private static Matrix<double> Scales(Vector<double> norms)
    {
        Vector<double> scales = norms.Map(norm => norm > 0 ? Math.ScaleB(1, -Math.ILogB(norm)) : 1);
        return Matrix<double>.Build.DenseOfDiagonalVector(scales);
    }

    private static string EntryOf(double value)
    {
        if (!double.IsFinite(value))
            throw Refusal("too-large", "The result is too large for a number.");

        // Adding zero turns −0 into 0.
        return (value + 0.0).ToString(NumberFormat, CultureInfo.InvariantCulture);
    }

    private static string Shape(Matrix<double> matrix) => $"{matrix.RowCount} x {matrix.ColumnCount}";

    private static PlumblineException Mismatch(Matrix<double> a, Matrix<double> b, string rule) =>
        Refusal("bad-value", $"A is {Shape(a)} and B is {Shape(b)}, and {rule}.");

    private static PlumblineException Refusal(string code, string message) => new(new Notice(code, message));
}
