using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>The covariance of a velocity field. With a curl-free share it is the coupled one, and both components are the same.</summary>
/// <param name="East">Of the east component.</param>
/// <param name="North">Of the north component.</param>
/// <param name="CurlFree">Null for separate components.</param>
/// <param name="Widening">The factor on every sigma for the degrees of freedom.</param>
internal sealed record VelocityCovariance(
    ComponentCovariance East,
    ComponentCovariance North,
    double? CurlFree,
    double Widening
)
{
    public bool IsSound =>
        CurlFree is null or (>= 0 and <= 1)
        && Widening is >= 1 and < 100
        && new[] { East, North }.All(c =>
            c is { SignalSigma: >= 0 and < 1e12, Length: > 1e-6 and < 1e12, NoiseScale: > 1e-30 and < 1e30 }
        );

    /// <summary>Whether the field has derivatives, and so a strain.</summary>
    public bool IsSmooth => !double.IsNaN(East.Bend + North.Bend);

    public bool IsRigid => East.SignalSigma + North.SignalSigma == 0;

    public CovarianceModel ToModel() =>
        (East.SignalSigma * East.SignalSigma + North.SignalSigma * North.SignalSigma) / 2 is > 0 and var variance
            ? new(
                CurlFree is { } share ? new CoupledSignal(East.Length, share) : new SeparateSignal(East, North),
                variance,
                1
            )
            : new(null, 0, 1);
}

/// <summary>Stations posed as a <see cref="CollocationProblem"/>, sorted from the south, with a rotation for each block that has any.</summary>
internal sealed class VelocityField
{
    private readonly LocalFrame frame;
    private readonly bool isCoupled;

    public VelocityField(Station[] stations, Blocks blocks, bool isCoupled)
    {
        Order =
        [
            .. Enumerable
                .Range(0, stations.Length)
                .OrderBy(i => stations[i] is var s ? (s.Lat, Longitudes.Unwrap(s.Lon, 0), s.Ve, s.Vn, s.Se) : default),
        ];
        (Sorted, Blocks, this.isCoupled) = (Vectors.Take(stations, Order), blocks, isCoupled);
        (frame, Used) = (
            LocalFrame.Around(Station.Places(Sorted)),
            [.. blocks.Of(Station.Places(Sorted)).Distinct().Order()]
        );
    }

    public int[] Order { get; }

    public Station[] Sorted { get; }

    public Blocks Blocks { get; }

    /// <summary>The blocks that have stations, in the order of their rotations.</summary>
    public int[] Used { get; }

    /// <summary>Each place's rotation; negative in a block without stations.</summary>
    public int[] RotationsOf(Locations at) => [.. Blocks.Of(at).Select(block => Array.BinarySearch(Used, block))];

    public (Sites Sites, double[][] Design) Rows(Locations at, int[] rotations, int perPlace) =>
        VelocityRows.Of(at, rotations, Used.Length, frame, isCoupled, perPlace);

    /// <summary>With the stated sigmas times these factors.</summary>
    public CollocationProblem Problem(double eastScale, double northScale)
    {
        Locations at = Station.Places(Sorted);
        (Sites sites, double[][] design) = Rows(at, RotationsOf(at), 2);
        var noise = new NoiseCovariance(
            [.. Sorted.SelectMany(s => new[] { Math.Pow(s.Se * eastScale, 2), Math.Pow(s.Sn * northScale, 2) })],
            [
                .. Sorted
                    .Select(
                        (s, i) => new MatrixElement(2 * i + 1, 2 * i, s.Corr * s.Se * s.Sn * eastScale * northScale)
                    )
                    .Where(e => e.Value != 0),
            ]
        );
        var problem = new CollocationProblem(sites, [.. Sorted.SelectMany(s => new[] { s.Ve, s.Vn })], design, noise)
        {
            RowsPerPlace = 2,
        };
        return problem.Redundancy > 0 && problem.DeterminesTrend
            ? problem
            : throw new PlumblineException(
                $"Too few stations: {Sorted.Length} given, and a rotation needs at least two at different places."
            );
    }
}

/// <summary>A velocity field solved for a known covariance. Immutable and thread-safe.</summary>
internal sealed class VelocityModel(
    VelocityField field,
    VelocityCovariance covariance,
    Func<CollocationProblem, ISolver> solver,
    RunControl control
)
{
    public VelocityField Field { get; } = field;

    public VelocityCovariance Covariance { get; } = covariance;

    public ISolution Solution { get; } =
        solver(field.Problem(covariance.East.NoiseScale, covariance.North.NoiseScale))
            .Solve(covariance.ToModel(), control);

    /// <summary>The Euler vector of one of the blocks in use.</summary>
    public EulerVector Rotation(int index)
    {
        double[] all = Solution.Trend.Coefficients;
        double[][] g = Vectors.Build(3, k =>
            Vectors.Scaled(Vectors.Unit(all.Length, 3 * index + k), Covariance.Widening)
        );
        foreach (double[] row in g)
            Solution.Trend.Qr.SolveTransposed(row);
        return new(
            new(all[3 * index], all[3 * index + 1], all[3 * index + 2]),
            [.. g.Select(a => g.Select(b => Vectors.Dot(a, b)).ToArray())]
        );
    }

    /// <summary>The rows of <see cref="VelocityRows"/> from the rotation alone.</summary>
    public double[] Rigid(Locations at, int perPlace)
    {
        var rigid = new double[at.Count * perPlace];
        double[][] design = Field
            .Rows(at, [.. Field.RotationsOf(at).Select(rotation => Math.Max(0, rotation))], perPlace)
            .Design;
        for (int j = 0; j < design.Length; j++)
            Vectors.AddScaled(rigid, Solution.Trend.Coefficients[j], design[j]);
        return rigid;
    }

    /// <summary>The bands of <see cref="Kinematics"/>, with NaN in a block without stations.</summary>
    /// <param name="at">The targets.</param>
    /// <param name="removesRotation">Whether to give them relative to the estimated rotation, which is then a frame and so has no error.</param>
    /// <param name="control">For progress and cancellation.</param>
    public double[][] Predict(Locations at, bool removesRotation, RunControl control)
    {
        const int Group = VelocityRows.PerTarget,
            AtOnce = 4096;
        at.Validate();
        double[][] bands = Vectors.Build(Kinematics.Bands.Length, _ => Vectors.Build(at.Count, _ => double.NaN));
        int[] rotations = Field.RotationsOf(at);
        foreach (int[] part in Vectors.Where(at.Count, i => rotations[i] >= 0).Chunk(AtOnce))
        {
            control.Report("Predicting", (double)part[0] / at.Count);
            (Sites sites, double[][] design) = Field.Rows(at.Take(part), Vectors.Take(rotations, part), Group);
            (double[] values, double[] covariances) = Solution.Predict(sites, design, control.Silent, Group);
            for (int j = 0; j < design.Length && removesRotation; j++)
                Vectors.AddScaled(values, -Solution.Trend.Coefficients[j], design[j]);
            covariances = Vectors.Scaled(covariances, Covariance.Widening * Covariance.Widening);
            for (int i = 0; i < part.Length; i++)
            {
                double[] found = Kinematics.Of(
                    values[(i * Group)..((i + 1) * Group)],
                    covariances[(i * Group * Group)..((i + 1) * Group * Group)]
                );
                for (int b = 0; b < (Covariance.IsSmooth ? found.Length : Kinematics.VelocityBands); b++)
                    bands[b][part[i]] = found[b];

                // Without a signal the strain is zero by assumption, and its error is not known.
                for (int b = Kinematics.VelocityBands + 1; b < found.Length && Covariance.IsRigid; b += 2)
                    bands[b][part[i]] = double.NaN;
            }
        }
        return bands;
    }
}
