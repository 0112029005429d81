using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Surfaces;

/// <summary>One whole line of equal value, with the higher ground on its left. Every fifth level is a major one.</summary>
internal sealed record Contour(double Level, bool IsMajor, Polyline Line);

/// <summary>A corner of a cell: a number that is unique to it, its position and its value.</summary>
internal readonly record struct Corner(int Index, double East, double North, double Value);

/// <summary>
/// Contours at the multiples of a step, from triangles or the cells of a grid. Pieces are joined by the edges that
/// they cross and not by their coordinates, so rounding never breaks a line.
/// </summary>
internal sealed class ContourTracer(double step)
{
    private const int MostLevels = 2000,
        MostPieces = 20_000_000;

    private readonly Dictionary<(long Level, int From, int To), Piece> pieces = [];
    private double lowest = double.PositiveInfinity,
        highest = double.NegativeInfinity;

    public delegate ReadOnlySpan<double> RowSource(int row);

    public static List<Contour> OfGrid(GridGeometry g, RowSource rows, double step, RunControl control)
    {
        var tracer = new ContourTracer(step);
        double[] south = [.. rows(0)];
        for (int row = 1; row < g.Rows; row++)
        {
            control.Report("Contouring", (double)row / g.Rows);
            double[] north = [.. rows(row)];
            Corner At(int column, int r) =>
                new(r * g.Columns + column, g.EastOf(column), g.NorthOf(r), (r == row ? north : south)[column]);
            for (int c = 1; c < g.Columns; c++)
                tracer.Add([At(c - 1, row - 1), At(c, row - 1), At(c, row), At(c - 1, row)]);
            south = north;
        }
        return tracer.Join();
    }

    /// <summary>A round step that gives about <paramref name="count"/> intervals over a range.</summary>
    public static double RoundStep(double range, double count)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(range / count))),
            mantissa = range / count / decade;
        return decade
            * (
                mantissa < 1.5 ? 1
                : mantissa < 3.5 ? 2
                : mantissa < 7.5 ? 5
                : 10
            );
    }

    /// <summary>Adds a triangle or a bilinear cell, with its corners counter-clockwise. One with an unknown corner is left out.</summary>
    public void Add(ReadOnlySpan<Corner> cell)
    {
        double low = double.PositiveInfinity,
            high = double.NegativeInfinity;
        foreach (Corner corner in cell)
            (low, high) = (Math.Min(low, corner.Value), Math.Max(high, corner.Value));
        if (!(low < high))
            return;
        (lowest, highest) = (Math.Min(lowest, low), Math.Max(highest, high));
        if ((highest - lowest) / step > MostLevels || Math.Abs(high) / step > 1e15 || pieces.Count > MostPieces)
        {
            throw new PlumblineException(
                Invariant(
                    $"A contour interval of {step} is too fine: the limit is {MostLevels} levels and 20 million vertices, and the values span at least {highest - lowest:G3}. Give a larger interval."
                )
            );
        }

        int n = cell.Length;
        Span<int> crossed = stackalloc int[4];
        for (long k = (long)Math.Floor(low / step); k <= high / step + 1; k++)
        {
            double level = LevelOf(k);
            int count = 0;
            for (int i = 0; i < n; i++)
            {
                if (cell[i].Value >= level != cell[(i + 1) % n].Value >= level)
                    crossed[count++] = i;
            }

            // Where all four edges are crossed, the value at the bilinear saddle says whether the high corners are joined.
            bool joinHigh =
                count < 4
                || (cell[0].Value - level) * (cell[2].Value - level) > (cell[1].Value - level) * (cell[3].Value - level)
                    == cell[0].Value >= level;
            for (int c = 0; c < count; c++)
            {
                int enter = crossed[c],
                    leave = crossed[(c + (joinHigh ? 1 : count - 1)) % count];
                if (cell[enter].Value < level)
                    continue;
                (Corner above, Corner below, Corner nextAbove, Corner nextBelow) = (
                    cell[enter],
                    cell[(enter + 1) % n],
                    cell[(leave + 1) % n],
                    cell[leave]
                );
                pieces[(k, above.Index, below.Index)] = new(
                    Crossing(above, below, level),
                    Crossing(nextAbove, nextBelow, level),
                    nextAbove.Index,
                    nextBelow.Index
                );
            }
        }
    }

    /// <summary>The lines so far, by level.</summary>
    public List<Contour> Join()
    {
        HashSet<(long, int, int)> continued =
        [
            .. pieces.Select(piece => (piece.Key.Level, piece.Value.NextAbove, piece.Value.NextBelow)),
        ];
        var contours = new List<Contour>();
        foreach (var start in pieces.Keys.OrderBy(key => key.Level).ThenBy(key => continued.Contains(key)).ToList())
        {
            var points = new List<(double, double)>();
            for (
                var key = start;
                pieces.Remove(key, out Piece piece);
                key = (key.Level, piece.NextAbove, piece.NextBelow)
            )
            {
                if (points.Count == 0)
                    points.Add(piece.Start);
                if (points[^1] != piece.End)
                    points.Add(piece.End);
            }
            if (points.Count > 1)
                contours.Add(new(LevelOf(start.Level), start.Level % 5 == 0, new([.. points])));
        }
        return contours;
    }

    private static (double, double) Crossing(Corner above, Corner below, double level)
    {
        double t = (above.Value - level) / (above.Value - below.Value);
        return (above.East + t * (below.East - above.East), above.North + t * (below.North - above.North));
    }

    // Dividing by 10 gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
    private double LevelOf(long k) => step < 1 && double.IsInteger(1 / step) ? k / (1 / step) : k * step;

    private readonly record struct Piece((double, double) Start, (double, double) End, int NextAbove, int NextBelow);
}
