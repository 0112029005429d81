using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Surfaces.Contouring;

/// <summary>A corner of a cell: a number that is unique to it, its position and its value.</summary>
internal readonly record struct Corner(int Index, double East, double North, double Value);

/// <summary>
/// Contours at the multiples of an interval, from triangles or the cells of a grid (the thesis, chapter 3). A contour
/// crosses an edge where linear interpolation puts its level. Pieces are joined by the edges that they cross and not
/// by their coordinates, so rounding never breaks a line.
/// </summary>
internal sealed class ContourTracer
{
    /// <summary>No map can show more levels or vertices than these, so they point to a slip in the interval.</summary>
    private const int MostLevels = 2000;

    /// <inheritdoc cref="MostLevels"/>
    private const int MostPieces = 20_000_000;

    /// <summary>Beyond this multiple of the interval, a double cannot tell one level from the next.</summary>
    private const double HighestMultiple = 1e15;

    private const int LevelsPerMajor = 5;

    private readonly double interval;

    /// <summary>The piece of contour in each cell, by the crossing at which it enters.</summary>
    private readonly Dictionary<Crossing, Piece> pieces = [];

    private double lowest = double.PositiveInfinity;
    private double highest = double.NegativeInfinity;

    public ContourTracer(double interval)
    {
        if (!(interval > 0 && double.IsFinite(interval)))
            throw new ArgumentOutOfRangeException(nameof(interval), "The interval must be a positive number.");
        this.interval = interval;
    }

    /// <summary>Adds the cells between a row of a grid and the row before it.</summary>
    public void AddCells(GridGeometry grid, int row, double[] south, double[] north)
    {
        Corner At(int column, int r, double[] values) =>
            new(r * grid.Columns + column, grid.EastOf(column), grid.NorthOf(r), values[column]);

        for (int c = 1; c < grid.Columns; c++)
            Add([At(c - 1, row - 1, south), At(c, row - 1, south), At(c, row, north), At(c - 1, row, north)]);
    }

    /// <summary>
    /// Adds a triangle or a bilinear cell, with its corners counter-clockwise. One with an unknown corner is left out.
    /// </summary>
    public void Add(ReadOnlySpan<Corner> cell)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (Corner corner in cell)
        {
            low = Math.Min(low, corner.Value);
            high = Math.Max(high, corner.Value);
        }
        if (!(low < high))
            return;

        lowest = Math.Min(lowest, low);
        highest = Math.Max(highest, high);
        bool hasTooManyLevels = (highest - lowest) / interval > MostLevels;
        if (hasTooManyLevels || Math.Abs(high) / interval > HighestMultiple || pieces.Count > MostPieces)
            throw TooFine();

        for (long multiple = (long)Math.Floor(low / interval); multiple <= high / interval + 1; multiple++)
            AddPieces(cell, multiple);
    }

    /// <summary>Joins the pieces into lines, by rising level, and uses them up.</summary>
    public IReadOnlyList<Contour> Join()
    {
        // An open line must be followed from its first piece, which no other leads to. What is left are rings.
        HashSet<Crossing> ledTo = [.. pieces.Select(piece => piece.Value.Exit(piece.Key))];
        List<Crossing> starts = [.. pieces.Keys.OrderBy(start => start.Multiple).ThenBy(ledTo.Contains)];

        var contours = new List<Contour>();
        foreach (Crossing start in starts)
        {
            List<(double East, double North)> points = Follow(start);
            if (points.Count > 1)
                contours.Add(new(LevelOf(start.Multiple), start.Multiple % LevelsPerMajor == 0, new(points)));
        }
        return contours.AsReadOnly();
    }

    /// <summary>
    /// Where all four edges of a cell are crossed, whether its high corners are joined. They are if the saddle of the
    /// bilinear surface is high, which it is if the product of their heights above the level exceeds that of the low
    /// corners' depths.
    /// </summary>
    private static bool JoinsHighCorners(ReadOnlySpan<Corner> cell, double level)
    {
        double even = (cell[0].Value - level) * (cell[2].Value - level);
        double odd = (cell[1].Value - level) * (cell[3].Value - level);
        bool evenAreHigh = cell[0].Value >= level;
        return (even > odd) == evenAreHigh;
    }

    private static (double East, double North) PointBetween(Corner above, Corner below, double level)
    {
        double t = (above.Value - level) / (above.Value - below.Value);
        return (above.East + t * (below.East - above.East), above.North + t * (below.North - above.North));
    }

    /// <summary>Adds the pieces of one level in one cell. Edge i runs from corner i to the next.</summary>
    private void AddPieces(ReadOnlySpan<Corner> cell, long multiple)
    {
        double level = LevelOf(multiple);
        Span<int> crossed = stackalloc int[4];
        int count = 0;
        for (int edge = 0; edge < cell.Length; edge++)
        {
            if ((cell[edge].Value >= level) != (cell[(edge + 1) % cell.Length].Value >= level))
                crossed[count++] = edge;
        }

        // A contour enters over an edge that falls, and leaves over the next crossed edge or the one before.
        int turn = count < 4 || JoinsHighCorners(cell, level) ? 1 : count - 1;
        for (int i = 0; i < count; i++)
        {
            if (cell[crossed[i]].Value >= level)
                AddPiece(cell, multiple, entry: crossed[i], exit: crossed[(i + turn) % count]);
        }
    }

    private void AddPiece(ReadOnlySpan<Corner> cell, long multiple, int entry, int exit)
    {
        double level = LevelOf(multiple);
        Corner entryAbove = cell[entry];
        Corner entryBelow = cell[(entry + 1) % cell.Length];
        Corner exitAbove = cell[(exit + 1) % cell.Length];
        Corner exitBelow = cell[exit];
        pieces[new(multiple, entryAbove.Index, entryBelow.Index)] = new(
            PointBetween(entryAbove, entryBelow, level),
            PointBetween(exitAbove, exitBelow, level),
            exitAbove.Index,
            exitBelow.Index
        );
    }

    /// <summary>Takes the pieces from a crossing on, until the line ends or closes.</summary>
    private List<(double East, double North)> Follow(Crossing crossing)
    {
        var points = new List<(double East, double North)>();
        while (pieces.Remove(crossing, out Piece piece))
        {
            if (points.Count == 0)
                points.Add(piece.Start);
            if (points[^1] != piece.End)
                points.Add(piece.End);
            crossing = piece.Exit(crossing);
        }
        return points;
    }

    // Dividing by 10 gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
    private double LevelOf(long multiple) =>
        interval < 1 && double.IsInteger(1 / interval) ? multiple / (1 / interval) : multiple * interval;

    private PlumblineException TooFine()
    {
        string message =
            Invariant($"A contour interval of {interval} is too fine: the limit is {MostLevels} levels and ")
            + Invariant($"20 million vertices, and the values span at least {highest - lowest:G3}.");
        return new(new Notice("too-large", message) { Remedy = "Give a larger interval." });
    }

    /// <summary>Where one level crosses the edge between a corner above it and a corner below.</summary>
    private readonly record struct Crossing(long Multiple, int Above, int Below)
    {
        // This mixes the bits better than a record's own hash, which is linear in members as regular as these.
        public override int GetHashCode() => HashCode.Combine(Multiple, Above, Below);
    }

    /// <summary>A straight piece across one cell, with the corners of the edge over which it leaves.</summary>
    private readonly record struct Piece(
        (double East, double North) Start,
        (double East, double North) End,
        int ExitAbove,
        int ExitBelow
    )
    {
        public Crossing Exit(Crossing entry) => new(entry.Multiple, ExitAbove, ExitBelow);
    }
}
