using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// The design matrices of a track's trend: a line in time for each axis, or a circle for east and north.
/// </summary>
/// <param name="Middle">The middle time of the track. A line's parameters are its value then, and its slope.</param>
/// <param name="Circle">The circle, if there is one.</param>
internal sealed record TrackDesign(double Middle, CircleDesign? Circle)
{
    public bool IsCircle => Circle is not null;

    public double[][] Columns(double[] times, EnuAxis axis) => CircleOf(axis)?.Columns(times, axis) ?? Line(times);

    /// <summary>The columns' rates of change.</summary>
    public double[][] RateColumns(double[] times, EnuAxis axis) =>
        CircleOf(axis)?.RateColumns(times, axis) ?? [new double[times.Length], Ones(times.Length)];

    /// <summary>The columns for one axis on its own, as its covariance is estimated.</summary>
    public double[][] ColumnsAlone(double[] times, EnuAxis axis) =>
        CircleOf(axis)?.ColumnsAlone(times, axis) ?? Line(times);

    private static double[] Ones(int count) => Vectors.Build(count, _ => 1.0);

    private CircleDesign? CircleOf(EnuAxis axis) => axis == EnuAxis.Up ? null : Circle;

    private double[][] Line(double[] times) => [Ones(times.Length), Array.ConvertAll(times, time => time - Middle)];
}
