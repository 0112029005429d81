using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>Each observation of a <see cref="PlainSurface"/> against its prediction from all the others.</summary>
public sealed class CrossValidation
{
    private readonly double[] ofKept;

    /// <param name="residuals">Of all observations.</param>
    /// <param name="ofKept">Of those that the fit did not drop.</param>
    internal CrossValidation(double[] residuals, double[] ofKept)
    {
        Residuals = residuals.Freeze();
        this.ofKept = ofKept;
    }

    /// <summary>Observed minus predicted, in the order of the data; NaN where the others give no value.</summary>
    public ImmutableArray<double> Residuals { get; }

    /// <summary>The number of residuals that have a value, without those of dropped outliers.</summary>
    public int Count => ofKept.Count(double.IsFinite);

    /// <summary>The root mean square of those; NaN if there are none.</summary>
    public double Rms => Vectors.Rms(ofKept);
}
