using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>The spots and the breaklines of a survey in one plane, as lines that do not cross. It is immutable.</summary>
internal sealed record Linework
{
    /// <summary>The spots that are asked on which side of a wall its top is, around each of its stations.</summary>
    private const int SpotsBesideWall = 12;

    /// <summary>Fewer spots than these tell no spacing, and the vertices count too.</summary>
    private const int FewestForSpacing = 10;

    /// <summary>The spacing is taken at about so many places.</summary>
    private const int Probes = 1000;

    private Linework() { }

    public required FlatFrame Frame { get; init; }

    /// <summary>The nodes of the lines, and then the spots.</summary>
    public required Shot[] Shots { get; init; }

    public required int NodeCount { get; init; }

    /// <summary>The straight pieces of the lines, by the nodes at their ends.</summary>
    public required (int From, int To)[] Links { get; init; }

    /// <summary>For each observation, its index among the <see cref="Shots"/>; −1 for a vertex of a line.</summary>
    public required int[] ShotOfRow { get; init; }

    /// <summary>The usual distance between spots.</summary>
    public required double Spacing { get; init; }

    /// <summary>Names the lines that cross at different heights.</summary>
    public required IReadOnlyList<Notice> Notices { get; init; }

    /// <exception cref="ArgumentException">The lines and the data differ in their kind of position.</exception>
    public static Linework Of(ScalarData data, IReadOnlyList<Breakline> lines)
    {
        Locations all = Locations.Join([data.Locations, .. lines.Select(line => line.Vertices.Locations)]);
        FlatFrame frame = FlatFrame.Around(all);
        double? median = data.MedianSigma();
        Chain[] chains =
        [
            .. lines.Select(line => Chain.Through(line.Name, ShotsOf(line.Vertices, frame, median))).OfType<Chain>(),
        ];
        Shot[] vertices = [.. chains.SelectMany(chain => chain.Vertices)];
        Shot[] observed = ShotsOf(data, frame, median);

        double[] heights = [.. vertices.Select(vertex => vertex.Height).DefaultIfEmpty()];
        var tolerances = new Tolerances(SpacingOf([.. observed, .. vertices]), heights.Max() - heights.Min());
        int[] spotRows = RowsApartFrom(vertices, observed, tolerances);
        Shot[] spots = Vectors.Take(observed, spotRows);
        if (spots.Length >= FewestForSpacing)
            tolerances = tolerances with { Spacing = SpacingOf(spots) };

        Meeting[] walls = SeparateWalls(chains, spots, tolerances);
        List<Meeting> meetings = Meeting.AllAmong(chains, tolerances.Place);
        Noding noding = Noding.Of(chains, meetings, tolerances.Place);
        Shot[] nodes = noding.Nodes;
        return new()
        {
            Frame = frame,
            Shots = [.. nodes, .. spots],
            NodeCount = nodes.Length,
            Links = noding.Links,
            ShotOfRow = Numbered(spotRows, first: nodes.Length, data.Count),
            Spacing = tolerances.Spacing,
            Notices = [.. CrossingNotices.Of(chains, walls, meetings, tolerances, frame)],
        };
    }

    public static KdTree TreeOf(IReadOnlyList<Shot> shots) =>
        new(
            Vectors.Build(shots.Count, i => shots[i].At.X),
            Vectors.Build(shots.Count, i => shots[i].At.Y),
            new double[shots.Count]
        );

    /// <summary>All its shots as observations, in the coordinates of the data.</summary>
    public ScalarData ToData() =>
        new ScalarData(
            Frame.FromPlane(Array.ConvertAll(Shots, shot => shot.At)),
            Shots.Select(shot => shot.Height)
        ).AsScreened();

    private static Shot[] ShotsOf(ScalarData data, FlatFrame frame, double? medianSigma)
    {
        PlanePoint[] at = frame.ToPlane(data.Locations);
        return Vectors.Build(data.Count, i => new Shot(
            at[i],
            data.Values[i],
            Math.Pow(data.Sigmas?[i] / medianSigma ?? 1, 2)
        ));
    }

    private static int[] Numbered(int[] rows, int first, int count)
    {
        int[] numbers = Vectors.Build(count, _ => -1);
        foreach ((int index, int row) in rows.Index())
            numbers[row] = first + index;
        return numbers;
    }

    private static (int[] Indices, double[] Squares) Nearest(KdTree tree, PlanePoint at, int count)
    {
        (int[] indices, double[] squares) = (new int[count], new double[count]);
        tree.Nearest(at.X, at.Y, 0, indices, squares);
        return (indices, squares);
    }

    /// <summary>The median distance to the third nearest other place, which is the step of a regular grid.</summary>
    private static double SpacingOf(Shot[] shots)
    {
        Shot[] places = [.. shots.DistinctBy(shot => shot.At)];
        KdTree tree = TreeOf(places);
        int stride = 1 + places.Length / Probes;
        double SquareAt(Shot shot) => Nearest(tree, shot.At, Math.Min(4, places.Length)).Squares[^1];

        double spacing = Math.Sqrt(Vectors.Median(places.Where((_, i) => i % stride == 0).Select(SquareAt)));
        return spacing > 0 ? spacing : 1;
    }

    /// <summary>The observations that are not at a vertex. At one, the line's height counts.</summary>
    private static int[] RowsApartFrom(Shot[] vertices, Shot[] observed, Tolerances tolerances)
    {
        KdTree tree = TreeOf(vertices);
        return Vectors.Where(observed.Length, i =>
            vertices.Length == 0 || !tree.AnyWithin(observed[i].At.X, observed[i].At.Y, 0, tolerances.WallFace)
        );
    }

    /// <summary>Moves some of the chains, and returns a meeting of each two that were taken for a wall.</summary>
    private static Meeting[] SeparateWalls(Chain[] chains, Shot[] spots, Tolerances tolerances)
    {
        bool IsOfWall(Meeting meeting) =>
            meeting.First != meeting.Second
            && meeting.Sine < Wall.SteepestSine
            && meeting.Step(chains) > tolerances.Height;

        Meeting[] walls =
        [
            .. Meeting
                .AllAmong(chains, tolerances.Place)
                .Where(IsOfWall)
                .DistinctBy(meeting => (meeting.First, meeting.Second)),
        ];
        var tree = new Lazy<KdTree>(() => TreeOf(spots));
        IEnumerable<Shot> GroundNear(PlanePoint at) =>
            Vectors.Take(spots, Nearest(tree.Value, at, Math.Min(SpotsBesideWall, spots.Length)).Indices);

        foreach (Meeting wall in walls)
            chains[wall.Second] = new Wall(chains[wall.First], chains[wall.Second], tolerances).Separate(GroundNear);
        return walls;
    }
}
