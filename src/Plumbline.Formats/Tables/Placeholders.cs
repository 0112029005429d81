using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Finds the numbers that stand for no value: −9999 and its kin, and positions at 0° N 0° E. Each counts only where it
/// lies apart from the rest of its column, so a depth of −999 among others like it stays.
/// </summary>
internal static partial class Placeholders
{
    /// <summary>Those of two digits have nines after the point too, as −99.99 has.</summary>
    private const double SmallestSize = 99.9;

    /// <summary>From four digits on, no survey has such a negative number by chance.</summary>
    private const double TellingSize = 1000;

    /// <summary>From this size on, as 1.70141e38 or −3.4e38, a number is a placeholder whatever its digits.</summary>
    private const double HugeSize = 1e30;

    /// <summary>A placeholder lies at least this share of its size from every value.</summary>
    private const double LeastGapInSizes = 0.1;

    /// <summary>One that a survey could well have, such as −999 or 9999, also lies so many ranges of the values away.</summary>
    private const double LeastGapInRanges = 3;

    /// <summary>Positions this many degrees from 0° N 0° E may really be there.</summary>
    private const double NearOrigin = 1;

    /// <summary>Turns the placeholders of a table's columns into NaN.</summary>
    /// <returns>The cells that held one.</returns>
    public static List<(int Row, int Column)> Remove(ColumnMap map, Role[] roles, Dictionary<int, double[]> numbers)
    {
        List<(int, int)> cells = [];
        foreach (Role role in roles.Where(role => numbers.ContainsKey(map[role])))
            cells.AddRange(RemoveFrom(numbers[map[role]], role).Select(row => (row, map[role])));
        foreach (int column in map.Covariates.Select(covariate => covariate.Column).Where(numbers.ContainsKey))
            cells.AddRange(RemoveFrom(numbers[column], Role.Value).Select(row => (row, column)));
        if (roles.Contains(Role.Lon) && roles.Contains(Role.Lat))
            cells.AddRange(
                RemoveOrigin(numbers[map[Role.Lon]], numbers[map[Role.Lat]]).Select(row => (row, map[Role.Lon]))
            );
        return cells;
    }

    /// <summary>The warning that names those cells.</summary>
    public static Notice Notice(Table table, List<(int Row, int Column)> cells, int? idColumn)
    {
        string Spelt((int Row, int Column) cell) =>
            $"{Wording.Shorten(table.Text(cell.Row, cell.Column))} in {table.ColumnName(cell.Column)}";

        int[] rows = [.. cells.Select(cell => cell.Row).Distinct().Order()];
        string values = Wording.List(cells.Select(Spelt).Distinct(), most: 3, "or");
        return RowChecks.Listing(
            table,
            new("placeholder-values", $"{values} stands for no value, and is skipped"),
            rows,
            idColumn
        );
    }

    private static int[] RemoveFrom(double[] values, Role role)
    {
        (double least, double greatest) = RangeOf(values);
        if (!MayBeOne(least, role) && !MayBeOne(greatest, role))
            return [];

        HashSet<double> candidates =
        [
            .. values
                .Where(value => Math.Abs(value) >= SmallestSize && IsRound(value))
                .Distinct()
                .Where(value => MayBeOne(value, role)),
        ];
        (least, greatest) = RangeOf(Array.FindAll(values, value => !candidates.Contains(value)));
        candidates.RemoveWhere(value => !LiesApart(value, least, greatest));

        int[] rows = Rows.Where(values.Length, row => candidates.Contains(values[row]));
        foreach (int row in rows)
            values[row] = double.NaN;
        return rows;
    }

    /// <summary>A quick test that spares most values the look at their digits.</summary>
    private static bool IsRound(double value) =>
        Math.Abs(value) >= HugeSize || Math.Floor(Math.Abs(value)) % 10 is 7 or 8 or 9;

    /// <summary>A large sigma, length or coordinate may be meant, so only a measurement can be a positive placeholder.</summary>
    private static bool MayBeOne(double value, Role role)
    {
        bool isMeasured =
            role is Role.Value or Role.Height or Role.Up or Role.Dh or Role.Ve or Role.Vn or Role.Vu
            || role is Role.Ellipsoidal or Role.Orthometric or Role.Undulation or Role.Lon or Role.Lat;
        if (Math.Abs(value) >= HugeSize)
            return isMeasured || value < 0;

        // A height difference in millimetres is as likely 999 as any other number, and a longitude −99.9.
        bool isShort = Math.Abs(value) < TellingSize;
        bool isTooShort =
            Math.Abs(value) < 100 ? !isMeasured || role is Role.Lon or Role.Dh : isShort && role == Role.Dh;
        if (value > 0 ? !isMeasured || isShort : isTooShort)
            return false;
        return Digits().IsMatch(Math.Abs(value).ToString(CultureInfo.InvariantCulture));
    }

    private static bool LiesApart(double value, double least, double greatest)
    {
        bool isTelling = value < -TellingSize || value >= HugeSize;
        if (least > greatest)
            return isTelling;

        double gap = Math.Max(least - value, value - greatest);
        return gap > LeastGapInSizes * Math.Abs(value) && (isTelling || gap > LeastGapInRanges * (greatest - least));
    }

    private static int[] RemoveOrigin(double[] longitudes, double[] latitudes)
    {
        if (!longitudes.AsSpan().Contains(0))
            return [];

        bool IsAtOrigin(int row) => longitudes[row] == 0 && latitudes[row] == 0;
        bool KeepsAway(double[] degrees)
        {
            (double least, double greatest) = RangeOf([.. degrees.Where((_, row) => !IsAtOrigin(row))]);
            return least <= greatest
                && (least > NearOrigin || greatest < -NearOrigin)
                && greatest - least < Math.Max(least, -greatest) * LeastGapInRanges;
        }

        int[] rows = KeepsAway(longitudes) || KeepsAway(latitudes) ? Rows.Where(longitudes.Length, IsAtOrigin) : [];
        foreach (int row in rows)
            longitudes[row] = latitudes[row] = double.NaN;
        return rows;
    }

    /// <summary>It passes over NaN, and the least is above the greatest if nothing is left. Every column goes through it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Greatest) RangeOf(double[] values)
    {
        var least = new Vector<double>(double.MaxValue);
        var greatest = new Vector<double>(double.MinValue);
        void Add(Vector<double> some)
        {
            least = Vector.ConditionalSelect(Vector.LessThan(some, least), some, least);
            greatest = Vector.ConditionalSelect(Vector.GreaterThan(some, greatest), some, greatest);
        }

        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (Vector<double> some in whole)
            Add(some);
        foreach (double value in values.AsSpan(whole.Length * Vector<double>.Count))
            Add(new(value));

        IEnumerable<int> lanes = Enumerable.Range(0, Vector<double>.Count);
        return (lanes.Min(lane => least[lane]), lanes.Max(lane => greatest[lane]));
    }

    /// <summary>Nines, the −999.25 of well logs, and the ends of the range of a 16-bit or 32-bit integer.</summary>
    [GeneratedRegex(@"^(9{3,}(\.9+)?|99\.9+|999\.25|3276[78]|214748364[78])$")]
    private static partial Regex Digits();
}
