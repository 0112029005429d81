using System.Text.RegularExpressions;
using Plumbline.Numerics;

namespace Plumbline.Formats.Tables;

/// <summary>What a table says of its longitudes or latitudes outside their own cells.</summary>
internal static partial class AngleColumn
{
    /// <summary>The angles with the sign of a hemisphere that is named in the header, or in the next column.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">That of the angles.</param>
    /// <param name="letters">The positive and the negative hemisphere.</param>
    /// <param name="rows">The rows of the values.</param>
    /// <param name="values">As their cells give them.</param>
    public static double[] Signed(Table table, int column, string letters, int[] rows, double[] values)
    {
        string note = table.Headings?[column].Unit is { Quantity: Quantity.Other } brackets ? brackets.Name : "";
        if (Packed().IsMatch(note) && NumberText.Parse(table[rows[0], column], out _) < Spelling.Missing)
        {
            throw table.Error(
                rows[0],
                column,
                "degrees and minutes packed into one number are not read. Write decimal degrees, or 12 30 15.5 or 12°30'15.5\"."
            );
        }
        bool IsLetter(int row) =>
            table[row, column + 1] is [var letter]
            && letters.Contains(char.ToUpperInvariant((char)letter), StringComparison.Ordinal);
        bool isHeaded =
                Hemisphere().Match(note) is { Success: true } named
                && char.ToUpperInvariant(named.Groups[1].Value[0]) == letters[1],
            hasLetters = rows.All(IsLetter);
        if (!isHeaded && !hasLetters)
            return values;
        bool Turns(int i) =>
            hasLetters ? char.ToUpperInvariant((char)table[rows[i], column + 1][0]) == letters[1] : isHeaded;
        if (
            Vectors.Where(values.Length, i =>
                Turns(i) && values[i] < 0 && NumberText.Parse(table[rows[i], column], out _) < Spelling.Missing
            )
            is [var twice, ..]
        )
        {
            throw table.Error(
                rows[twice],
                column,
                $"this is negative and also marked {letters[1]}, which can be read in two ways. Leave out the sign or the letter."
            );
        }
        return Vectors.Build(values.Length, i => Turns(i) ? -Math.Abs(values[i]) : values[i]);
    }

    [GeneratedRegex(@"^d+\.?m[ms.]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Packed();

    [GeneratedRegex(@"^(?:°|deg(?:rees?)?)?[ _]*(s|south|w|west)$", RegexOptions.IgnoreCase)]
    private static partial Regex Hemisphere();
}
