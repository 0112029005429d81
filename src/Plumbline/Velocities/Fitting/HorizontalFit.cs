using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>The whole fit of the horizontal velocities: estimate, solve, validate, and reject if asked.</summary>
/// <param name="Stations">Those that were not rejected, in the order given.</param>
/// <param name="Model">Their solution.</param>
/// <param name="Points">The same stations after the fit.</param>
/// <param name="Trace">What the estimators of Qu et al. tried.</param>
internal sealed record HorizontalFit(
    StationSet Stations,
    HorizontalModel Model,
    FittedStation[] Points,
    EstimatorTrace Trace
)
{
    /// <summary>Each rejection shrinks the estimated noise and so finds more, which must end somewhere.</summary>
    private const int MostRejectionRounds = 3;

    /// <summary>Where more than one station in so many would go, the model is at fault and not they.</summary>
    private const int StationsForEachRejected = 5;

    /// <inheritdoc cref="VelocityEstimate.Floor"/>
    public NoiseFloor? Floor { get; private init; }

    /// <summary>Fits, and while outliers are to be rejected drops them and fits again.</summary>
    /// <param name="stations">Prepared stations.</param>
    /// <param name="options">Sound options.</param>
    /// <param name="notices">Receives what was dropped.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static HorizontalFit Run(
        StationSet stations,
        VelocityOptions options,
        List<Notice> notices,
        RunControl control
    )
    {
        HorizontalFit fit = Once(stations, options, control);
        if (!options.RejectOutliers)
            return fit;

        int fewestKept = stations.Count * (StationsForEachRejected - 1) / StationsForEachRejected;
        for (int round = 0; round < MostRejectionRounds; round++)
        {
            FittedStation[] points = fit.Points;
            int[] kept = Vectors.Where(points.Length, i => !points[i].IsOutlier);
            if (kept.Length == points.Length || kept.Length < fewestKept)
                break;

            StationSet rest = fit.Stations.Take(kept).WithoutLoneStations(options.Blocks);
            notices.Add(VelocityNotices.Rejected(Array.FindAll(points, point => point.IsOutlier)));
            notices.AddRange(rest.Notices);
            fit = Once(rest, options, control);
        }
        return fit;
    }

    /// <summary>One fit to all of these stations.</summary>
    public static HorizontalFit Once(StationSet stations, VelocityOptions options, RunControl control)
    {
        StationLayout layout = StationLayout.Of(stations, options.Blocks, options.ChosenMethod);
        (HorizontalModel model, VelocityEstimate estimate) = new AdaptableStations(layout, options, control).Run();
        FittedStation[] sorted = model.Decompose();
        int[] outliers = Vectors.Where(sorted.Length, i => sorted[i].Weight < 1);
        if (options.Validate || options.RejectOutliers)
        {
            LeaveOneOut leftOut = LeaveOneOut.ComputeInPairs(model.Solution, control);
            AddLeftOut(sorted, model, leftOut, estimate.Covariance.Widening / (estimate.Floor?.Widening ?? 1), control);
            if (model.Local is not null)
                outliers = [.. outliers, .. StationOutliers.FindLocally(layout, sorted)];
            else if (!estimate.IsExact)
                outliers = [.. outliers, .. StationOutliers.Find(layout, leftOut, options.Scale, control)];
        }
        foreach (int i in outliers)
            sorted[i] = sorted[i] with { IsOutlier = true };
        return new(stations, model, InOrderGiven(sorted, layout), estimate.Trace) { Floor = estimate.Floor };
    }

    /// <summary>The fit for a covariance that is known, without validation.</summary>
    public static HorizontalFit Restore(StationSet stations, VelocityDefinition definition, RunControl control)
    {
        ISolver SolverFor(CollocationProblem problem) => NeighbourCounts.SolverFor(definition.Counts, problem);

        StationLayout layout = StationLayout.Of(stations, definition.Blocks, definition.Method);
        if (definition.Weights is { } weights)
            layout = layout with { Weights = Array.ConvertAll(layout.Order, index => weights[index]) };
        HorizontalModel model = HorizontalModel.Solve(layout, definition.Covariance, SolverFor, control);
        return new(stations, model, InOrderGiven(model.Decompose(), layout), EstimatorTrace.None);
    }

    private static void AddLeftOut(
        FittedStation[] sorted,
        HorizontalModel model,
        LeaveOneOut leftOut,
        double widening,
        RunControl control
    )
    {
        LocalChanges? local = model.Local?.LeftOut(control.Silent);
        double[] noise = model
            .Layout.Noise(model.Covariance.East.NoiseScale, model.Covariance.North.NoiseScale)
            .Diagonal;
        double SigmaOf(int row)
        {
            int station = row / VelocityRows.PerStation;
            double variance = Blunder.WithOwnNoise(leftOut.Variances[row], noise[row], sorted[station].Weight);
            return widening * Math.Sqrt(variance * (local?.Factors[station] ?? 1));
        }

        double[] sigmas = Vectors.Build(noise.Length, SigmaOf);
        double[] residuals = Vectors.Build(noise.Length, row => leftOut.Residuals[row] - (local?.Shifts[row] ?? 0));
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = sorted[i] with
            {
                LeaveOneOutResidual = HorizontalVelocity.At(residuals, i),
                LeaveOneOutSigma = HorizontalVelocity.At(sigmas, i),
            };
        }
    }

    private static FittedStation[] InOrderGiven(FittedStation[] sorted, StationLayout layout)
    {
        var points = new FittedStation[sorted.Length];
        for (int i = 0; i < sorted.Length; i++)
            points[layout.Order[i]] = sorted[i];
        return points;
    }
}
