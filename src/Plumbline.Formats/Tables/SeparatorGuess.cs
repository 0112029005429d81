namespace Plumbline.Formats.Tables;

/// <summary>
/// Finds the separator of a text by trying each on its first rows. The best is that under which most digits fall in
/// numbers, in rows of one shape.
/// </summary>
internal static class SeparatorGuess
{
    /// <summary>
    /// Tabs, semicolons and bars are rarely there by chance, so they get a start over spaces, which can also find a
    /// number inside an id like "BM 1".
    /// </summary>
    private const double RareMarkWeight = 1.3;

    /// <summary>A header with a name for every cell of every row counts for more still.</summary>
    private const double FittingHeaderWeight = 3;

    /// <summary>A header of two names could be a title with one stray mark.</summary>
    private const int NarrowestFittingHeader = 3;

    /// <summary>Room for the longest line that is allowed, and as much again.</summary>
    private const int SampleBytes = 2 * Limits.LineBytes;

    /// <summary>Of equally good separators, the earlier wins.</summary>
    private const string Candidates = "\t;| ,";

    /// <summary>The likeliest separator; a comma where none finds a number.</summary>
    /// <param name="text">The text.</param>
    /// <param name="start">Where its table starts.</param>
    public static char Of(byte[] text, int start)
    {
        ReadOnlySpan<byte> sample = text.AsSpan(0, Math.Min(text.Length, SampleBytes));
        var best = new Trial(',', Digits: 0, Score: 0, SpacesSplitNumbers: false);
        bool tabsFindNumbers = false;
        foreach (char separator in Candidates)
        {
            // A space stands for any run of blanks, so it is worth a try on tabs too.
            if (!sample.Contains((byte)separator) && !(separator == ' ' && tabsFindNumbers))
                continue;

            Trial trial = Try(separator, sample, start);
            tabsFindNumbers |= separator == '\t' && trial.Digits > 0;
            bool mixesBlanks = separator == ' ' && best.SpacesSplitNumbers && trial.Digits > best.Digits;
            if (trial.Score > best.Score || mixesBlanks)
                best = trial;
        }
        return best.Separator;
    }

    private static Trial Try(char separator, ReadOnlySpan<byte> sample, int start)
    {
        // Splitting changes the text, so each trial has its own copy.
        Cells cells = CellSplitter.Split(sample.ToArray(), start, separator, mostRows: TableLayout.SampleRows);
        int[] rows = Rows.Where(cells.RowCount, row => !cells.IsComment(row));
        int[] splitRows = [.. rows.Where(row => cells.Width(row) > 1)];

        int digits = DigitsInCommonestShape(cells, splitRows);
        double score = digits * (separator is ' ' or ',' ? 1 : RareMarkWeight);
        if (FitsItsHeader(cells, rows))
            score *= FittingHeaderWeight;
        return new(separator, digits, score, separator == '\t' && splitRows.Any(row => HasJoinedNumbers(cells, row)));
    }

    /// <summary>Rows are of one shape if their last number is in the same column.</summary>
    private static int DigitsInCommonestShape(Cells cells, int[] rows)
    {
        var digitsByLastColumn = new Dictionary<int, int> { [0] = 0 };
        foreach (int row in rows)
        {
            int[] columns = cells.NumbersIn(row);
            int last = columns.LastOrDefault();
            int digits = columns.Sum(column => CountDigits(cells[row, column]));
            digitsByLastColumn[last] = digitsByLastColumn.GetValueOrDefault(last) + digits;
        }
        return digitsByLastColumn.Values.Max();
    }

    private static int CountDigits(ReadOnlySpan<byte> cell)
    {
        int digits = 0;
        foreach (byte character in cell)
            digits += char.IsAsciiDigit((char)character) ? 1 : 0;
        return digits;
    }

    private static bool FitsItsHeader(Cells cells, int[] rows)
    {
        if (rows is not [int header, _, ..])
            return false;

        int width = cells.Width(header);
        return width >= NarrowestFittingHeader
            && rows.All(row => cells.Width(row) == width)
            && cells.NumbersIn(header).Length == 0;
    }

    /// <summary>Whether a cell that is no number is several, with spaces between them.</summary>
    private static bool HasJoinedNumbers(Cells cells, int row)
    {
        for (int column = 0; column < cells.Width(row); column++)
        {
            if (NumberText.IsNumeric(cells[row, column]))
                continue;

            string[] words = cells.Text(row, column).Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words.Length > 1 && words.All(NumberText.IsNumeric))
                return true;
        }
        return false;
    }

    /// <param name="Separator">What was tried.</param>
    /// <param name="Digits">Those in the numbers of the rows of one shape.</param>
    /// <param name="Score">The digits, weighted.</param>
    /// <param name="SpacesSplitNumbers">For tabs, whether some numbers have only spaces between them.</param>
    private sealed record Trial(char Separator, int Digits, double Score, bool SpacesSplitNumbers);
}
