using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>
/// Some points of a survey as control, and how well they give back all the others. Errors are in the unit of the
/// values.
/// </summary>
public sealed class ControlLayout
{
    internal ControlLayout(int[] points, double[] residuals, double? rms, ControlPattern? pattern)
    {
        Points = points.AsReadOnly();
        Residuals = residuals.Freeze();
        Rms = rms;
        Pattern = pattern;
    }

    /// <summary>Which of the usual layouts it is; null for any other.</summary>
    public ControlPattern? Pattern { get; }

    /// <summary>The indices of the control points among the survey's observations.</summary>
    public IReadOnlyList<int> Points { get; }

    /// <summary>
    /// For each observation, its value less what the control points predict. It is NaN at the control points and at
    /// rejected observations, and everywhere if the control points do not determine the trend.
    /// </summary>
    public ImmutableArray<double> Residuals { get; }

    /// <summary>The RMS of the residuals; null if there are none.</summary>
    public double? Rms { get; }

    /// <summary>The size of the largest residual; null if there are none.</summary>
    public double? LargestError => Rms is null ? null : Residuals.Where(double.IsFinite).Max(Math.Abs);
}
