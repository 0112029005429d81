using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>What a table says of its longitudes or latitudes outside their own cells.</summary>
internal static partial class AngleColumn
{
    /// <summary>The angles with the sign of a hemisphere that is named in the next column, or in the header.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">That of the angles.</param>
    /// <param name="hemispheres">The letters that they may have.</param>
    /// <param name="rows">The rows of the values.</param>
    /// <param name="values">As their cells give them.</param>
    public static double[] Signed(Table table, int column, Hemispheres hemispheres, int[] rows, double[] values)
    {
        string remark = table.Headings?[column].Unit is { Quantity: Quantity.Other } brackets ? brackets.Name : "";
        if (PackedFormat().IsMatch(remark) && NumberText.IsNumber(table[rows[0], column]))
        {
            const string Remedy = "Write decimal degrees, or 12 30 15.5 or 12°30'15.5\".";
            throw table.Error(rows[0], column, "degrees and minutes packed into one number are not read.", Remedy);
        }

        bool hasLetters = rows.All(row => hemispheres.Includes(LetterIn(table[row, column + 1])));
        if (!hasLetters && !CompassWords.CountsBackwards(table.Headings?[column].Text ?? "", hemispheres))
            return values;

        double[] signed = [.. values];
        for (int i = 0; i < signed.Length; i++)
        {
            if (hasLetters && LetterIn(table[rows[i], column + 1]) != hemispheres.Negative)
                continue;
            if (values[i] < 0 && NumberText.IsNumber(table[rows[i], column]))
                throw SignedTwice(table, rows[i], column, hemispheres.Negative);
            signed[i] = -Math.Abs(values[i]);
        }
        return signed;
    }

    /// <summary>The capital of a cell of one character, or else a space.</summary>
    private static char LetterIn(ReadOnlySpan<byte> cell) =>
        cell is [byte letter] ? char.ToUpperInvariant((char)letter) : ' ';

    private static PlumblineException SignedTwice(Table table, int row, int column, char letter) =>
        table.Error(
            row,
            column,
            $"this is negative and also marked {letter}, which can be read in two ways.",
            "Leave out the sign or the letter."
        );

    /// <summary>Such as DD.MMSS or DDMM.MM.</summary>
    [GeneratedRegex(@"^d+\.?m[ms.]*$", RegexOptions.IgnoreCase)]
    private static partial Regex PackedFormat();
}
