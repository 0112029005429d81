using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// The horizontal velocities, solved for a known covariance. The rotations and the deformation are estimated together,
/// by equations 3 to 5 of Qu et al. (2019). It is immutable and thread-safe.
/// </summary>
internal sealed class HorizontalModel
{
    /// <summary>Targets go to the solver so many at a time, so that working memory does not grow with them.</summary>
    private const int TargetsAtOnce = 4096;

    /// <summary>Stated sigmas are often too small by this factor, even on a rigid plate.</summary>
    private const double UsualNoiseScale = 2;

    private readonly Lazy<IReadOnlyList<EulerPole>> poles;

    private HorizontalModel(StationLayout layout, VelocityCovariance covariance, ISolution solution)
    {
        Layout = layout;
        Covariance = covariance;
        Solution = solution;
        poles = new(() => Vectors.Build(layout.RotationCount, PoleOf).AsReadOnly());
    }

    public StationLayout Layout { get; }

    public VelocityCovariance Covariance { get; }

    public ISolution Solution { get; }

    /// <summary>What makes it follow the ground; null if one covariance serves everywhere.</summary>
    public LocalModel? Local { get; private init; }

    public IReadOnlyList<EulerPole> Poles => poles.Value;

    /// <summary>The three components of Ω for each rotation in turn, in mas/yr.</summary>
    private double[] Omegas => Solution.Trend.Coefficients;

    public static HorizontalModel Solve(
        StationLayout layout,
        VelocityCovariance covariance,
        Func<CollocationProblem, ISolver> solverFor,
        RunControl control
    )
    {
        CollocationProblem problem = layout.Problem(covariance.East.NoiseScale, covariance.North.NoiseScale);
        var global = new HorizontalModel(layout, covariance, solverFor(problem).Solve(covariance.ToModel(), control));
        return covariance.Variation is { } variation
            ? global.With(LocalModel.Restore(global.ForLocalSolves(), variation, control))
            : global;
    }

    public LocalData ForLocalSolves() =>
        LocalData.Of(
            Layout.Problem(Covariance.East.NoiseScale, Covariance.North.NoiseScale),
            Covariance.ToModel(),
            Solution
        );

    public HorizontalModel With(LocalModel local) =>
        new(Layout, Covariance with { Variation = local.Variation }, Solution) { Local = local };

    /// <summary>The local factor on the variances at some places, that of a new station's noise included.</summary>
    public double[] VarianceFactorsAt(Locations places, RunControl control) =>
        Local?.FactorsAt(Layout.SitesOf(places), control) ?? Vectors.Build(places.Count, _ => 1.0);

    /// <summary>Each station's rigid velocity, A Ω, and noise, Cnn W l, in the layout's order.</summary>
    public FittedStation[] Decompose()
    {
        StationSet stations = Layout.Sorted;
        var rigid = new double[VelocityRows.PerStation * stations.Count];
        AddRotations(rigid, Layout.StationRows(), factor: 1);
        NoiseCovariance cnn = Layout.Noise(Covariance.East.NoiseScale, Covariance.North.NoiseScale);
        double[] noise = cnn.Multiply(Solution.Weights());
        if (Local is { Variation.FollowsShape: true })
            Vectors.AddScaled(
                noise,
                -1,
                Local.At(Layout.StationRows().Sites, VelocityRows.PerStation, control: default).Shifts
            );
        int[] rotations = Layout.RotationsAt(stations.Positions);

        return Vectors.Build(stations.Count, i => new FittedStation(stations[i], Layout.BlockNameOf(rotations[i]))
        {
            Rigid = HorizontalVelocity.At(rigid, i),
            Noise = HorizontalVelocity.At(noise, i),
            Weight = Layout.Weights?[i] ?? 1,
        });
    }

    /// <summary>Whether the residuals of a rigid model are large, and alike among neighbours in east ± north.</summary>
    public bool ShowsDeformation()
    {
        if (Layout.Sorted.HasSigmas && Covariance.East.NoiseScale < UsualNoiseScale)
            return false;

        TrendFit fit = Solution.Trend;
        Sites sites = Layout.StationRows().Sites;
        static double[] NorthTurned(double[] rows) =>
            Vectors.Build(rows.Length, i => i % VelocityRows.PerStation == 0 ? rows[i] : -rows[i]);
        return ShapeTest.Run(sites, fit.Qr.Q, fit.WhitenedResiduals).MissesShape
            || ShapeTest
                .Run(sites, Array.ConvertAll(fit.Qr.Q, NorthTurned), NorthTurned(fit.WhitenedResiduals))
                .MissesShape;
    }

    /// <summary>The predictions at sound positions. They are unknown in a block without stations.</summary>
    public VelocityPrediction[] Predict(Locations targets, VelocityFrame frame, RunControl control)
    {
        var predictions = new VelocityPrediction[targets.Count];
        Array.Fill(predictions, VelocityPrediction.Unknown);
        Predict(targets, frame, (target, prediction) => predictions[target] = prediction, control);
        return predictions;
    }

    /// <summary>The same as one column for each <see cref="VelocityBand"/>.</summary>
    public double[][] PredictBands(Locations targets, VelocityFrame frame, RunControl control)
    {
        VelocityBand[] bands = Enum.GetValues<VelocityBand>();
        double[][] columns = Array.ConvertAll(bands, _ => new double[targets.Count]);
        foreach (double[] column in columns)
            Array.Fill(column, double.NaN);

        void Keep(int target, VelocityPrediction prediction)
        {
            foreach (VelocityBand band in bands)
                columns[(int)band][target] = prediction.ValueOf(band);
        }

        Predict(targets, frame, Keep, control);
        return columns;
    }

    /// <summary>Hands over the prediction of each target whose block has a rotation.</summary>
    private void Predict(
        Locations targets,
        VelocityFrame frame,
        Action<int, VelocityPrediction> keep,
        RunControl control
    )
    {
        int[] rotations = Layout.RotationsAt(targets);
        int[] reached = Vectors.Where(targets.Count, i => rotations[i] >= 0);
        foreach (int[] part in reached.Chunk(TargetsAtOnce))
        {
            control.Report("Predicting", (double)part[0] / targets.Count);
            VelocityRows rows = Layout.TargetRows(targets.Take(part), Vectors.Take(rotations, part));
            (double[] values, double[] covariances) = Solution.Predict(
                rows.Sites,
                rows.Design,
                control.Silent,
                VelocityRows.PerTarget
            );
            if (frame == VelocityFrame.RotationRemoved)
                AddRotations(values, rows, factor: -1);
            covariances = Vectors.Scaled(covariances, Covariance.Widening * Covariance.Widening);
            if (Local?.At(rows.Sites, VelocityRows.PerTarget, control.Silent) is { } local)
                Follow(local, values, covariances);

            for (int i = 0; i < part.Length; i++)
                keep(part[i], Interpret(new(values, covariances, i)));
        }
    }

    private static void Follow(LocalChanges local, double[] values, double[] covariances)
    {
        const int PerPlace = VelocityRows.PerTarget * VelocityRows.PerTarget;
        Vectors.AddScaled(values, 1, local.Shifts);
        for (int k = 0; k < covariances.Length; k++)
            covariances[k] *= local.Factors[k / PerPlace];
    }

    /// <summary>The covariance of Ω is its part of (AᵀC⁻¹A)⁻¹ = R⁻¹R⁻ᵀ, widened.</summary>
    private EulerPole PoleOf(int rotation)
    {
        int first = VelocityRows.PerRotation * rotation;
        var roots = new double[VelocityRows.PerRotation][];
        for (int axis = 0; axis < roots.Length; axis++)
        {
            roots[axis] = new double[Omegas.Length];
            roots[axis][first + axis] = Covariance.Widening;
            Solution.Trend.Qr.SolveTransposed(roots[axis]);
        }

        double[][] covariance = [.. roots.Select(a => Array.ConvertAll(roots, b => Vectors.Dot(a, b)))];
        var omega = new Vector3D(Omegas[first], Omegas[first + 1], Omegas[first + 2]);
        return EulerPole.From(Layout.BlockNameOf(rotation), omega, covariance);
    }

    /// <summary>values += factor A Ω.</summary>
    private void AddRotations(double[] values, VelocityRows rows, double factor)
    {
        for (int j = 0; j < rows.Design.Length; j++)
            Vectors.AddScaled(values, factor * Omegas[j], rows.Design[j]);
    }

    private VelocityPrediction Interpret(PredictedRows rows) =>
        VelocityPrediction.Unknown with
        {
            East = rows.WithSigma(VelocityRow.East),
            North = rows.WithSigma(VelocityRow.North),
            Correlation = rows.Correlation(VelocityRow.East, VelocityRow.North),
            Strain = StrainOf(rows),
        };

    private StrainRate StrainOf(PredictedRows rows)
    {
        if (!Covariance.IsSmooth)
            return StrainRate.Unknown;

        // Without a signal the strain is zero by assumption, and its error is not known.
        StrainRate strain = StrainRate.From(new VelocityGradient(rows));
        return Covariance.IsRigid ? strain.WithoutSigmas() : strain;
    }
}
