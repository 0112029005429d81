using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// Stations arranged for the solvers: sorted from the south, in a local frame, and with one rotation for each block
/// that has any. Station i has rows 2i, for east, and 2i + 1, for north.
/// </summary>
internal sealed record StationLayout
{
    private readonly LocalFrame frame;

    /// <summary>The blocks that have stations, in the order of their rotations.</summary>
    private readonly int[] blocksInUse;

    private StationLayout(StationSet sorted, BlockMap map, VelocityMethod method, LocalFrame frame, int[] blocksInUse)
    {
        Sorted = sorted;
        Map = map;
        Method = method;
        this.frame = frame;
        this.blocksInUse = blocksInUse;
    }

    public StationSet Sorted { get; }

    /// <summary>Where each of <see cref="Sorted"/> was in the set given.</summary>
    public required int[] Order { get; init; }

    /// <summary>The share of its weight that each of <see cref="Sorted"/> keeps; null if all keep the whole.</summary>
    public double[]? Weights { get; init; }

    public BlockMap Map { get; }

    public VelocityMethod Method { get; }

    public int RotationCount => blocksInUse.Length;

    public static StationLayout Of(StationSet stations, IEnumerable<CrustalBlock> blocks, VelocityMethod method)
    {
        if (stations.Count == 0)
            throw new PlumblineException(VelocityNotices.TooFewStations(0));

        int[] order = stations.SouthToNorth();
        StationSet sorted = stations.Take(order);
        var map = new BlockMap(blocks);
        int[] blocksInUse = [.. map.Locate(sorted.Positions).Distinct().Order()];
        return new(sorted, map, method, LocalFrame.Around(sorted.Positions), blocksInUse) { Order = order };
    }

    /// <summary>Some of the stations in the same frame, so that an azimuth means the same.</summary>
    public StationLayout With(StationSet some) =>
        new(some, Map, Method, frame, [.. Map.Locate(some.Positions).Distinct().Order()]) { Order = [] };

    public string BlockNameOf(int rotation) => Map.NameOf(blocksInUse[rotation]);

    /// <summary>The number of each place's rotation; negative in a block without stations.</summary>
    public int[] RotationsAt(Locations places) =>
        Array.ConvertAll(Map.Locate(places), block => Array.BinarySearch(blocksInUse, block));

    /// <summary>The rows of places that all have a rotation.</summary>
    public VelocityRows TargetRows(Locations places, int[] rotations) =>
        VelocityRows.Of(places, rotations, RotationCount, frame, Method, VelocityRows.PerTarget);

    /// <summary>The stated sigmas, row by row.</summary>
    public double[] Sigmas() => [.. Sorted.SelectMany(station => new[] { station.Sigma.East, station.Sigma.North })];

    /// <summary>One plain site for each place.</summary>
    public Sites SitesOf(Locations places) => Sites.Of(places, frame);

    public VelocityRows StationRows()
    {
        int[] rotations = RotationsAt(Sorted.Positions);
        return VelocityRows.Of(Sorted.Positions, rotations, RotationCount, frame, Method, VelocityRows.PerStation);
    }

    /// <summary>The problem whose noise has the stated sigmas times these factors.</summary>
    /// <exception cref="PlumblineException">The stations do not determine every rotation.</exception>
    public CollocationProblem Problem(double eastScale, double northScale)
    {
        VelocityRows rows = StationRows();
        double[] observed = [.. Sorted.SelectMany(station => new[] { station.East, station.North })];
        var problem = new CollocationProblem(rows.Sites, observed, rows.Design, Noise(eastScale, northScale))
        {
            RowsPerPlace = VelocityRows.PerStation,
        };
        if (problem.Redundancy > 0 && problem.DeterminesTrend)
            return problem;
        throw new PlumblineException(VelocityNotices.TooFewStations(Sorted.Count));
    }

    /// <summary>Each station's 2 x 2 covariance. The noise of different stations is independent.</summary>
    public NoiseCovariance Noise(double eastScale, double northScale)
    {
        var variances = new double[2 * Sorted.Count];
        var covariances = new List<MatrixElement>();
        for (int i = 0; i < Sorted.Count; i++)
        {
            double raised = 1 / Math.Sqrt(Weights?[i] ?? 1);
            var sigma = new HorizontalVelocity(raised * Sorted[i].Sigma.East, raised * Sorted[i].Sigma.North);
            variances[2 * i] = Math.Pow(sigma.East * eastScale, 2);
            variances[2 * i + 1] = Math.Pow(sigma.North * northScale, 2);

            double covariance = Sorted[i].Correlation * sigma.East * sigma.North * eastScale * northScale;
            if (covariance != 0)
                covariances.Add(new(2 * i + 1, 2 * i, covariance));
        }
        return new(variances, [.. covariances]);
    }
}
