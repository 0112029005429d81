using Plumbline.Collocation;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>A track with the relative variance of each epoch's noise, as problems for the state-space solver.</summary>
/// <param name="Track">The epochs.</param>
/// <param name="Noise">The relative variances. <see cref="GrossErrorSearch"/> raises those of the gross errors.</param>
internal sealed record WeightedTrack(LocalTrack Track, Enu<double[]> Noise)
{
    public double[] Times => Track.Times.Unwrap();

    public static WeightedTrack Of(LocalTrack track, SigmaScale scale)
    {
        double[] NoiseOf(EnuAxis axis) => Vectors.Build(track.Count, i => scale.RelativeVariance(track, axis, i));
        return new(track, Enu.Build(NoiseOf));
    }

    public WeightedTrack Take(int[] epochs) =>
        new(Track.Take(epochs), Noise.Map(column => Vectors.Take(column, epochs)));

    /// <summary>One axis as a single series.</summary>
    public StateSpaceSolver SolverOf(EnuAxis axis, double[][] design)
    {
        var zeros = new double[Track.Count];
        var sites = new Sites(Times, zeros, zeros);
        return new(new(sites, Track.Positions[axis].Unwrap(), design, NoiseCovariance.Independent(Noise[axis])));
    }

    /// <summary>The east as series 0 and the north as series 1, which share the parameters of a circle.</summary>
    public StateSpaceSolver SolverOf(CircleDesign circle)
    {
        double[] series = Vectors.Build(2 * Track.Count, row => row < Track.Count ? 0.0 : 1.0);
        var sites = new Sites(Join(Times, Times), series, []);
        double[] values = Join(Track.Positions.East.Unwrap(), Track.Positions.North.Unwrap());
        double[][] design = [.. circle.Columns(Times, EnuAxis.East).Zip(circle.Columns(Times, EnuAxis.North), Join)];
        return new(new(sites, values, design, NoiseCovariance.Independent(Join(Noise.East, Noise.North))));
    }

    private static double[] Join(double[] east, double[] north) => [.. east, .. north];
}
