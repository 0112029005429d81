using Plumbline.Geodesy;

namespace Plumbline.Collocation.Scalar;

/// <summary>A fitted scalar field of any method. Predictions, checks, grids and contours all go through this.</summary>
internal interface ISurface
{
    /// <summary>The values, and their standard errors. Either is NaN where the method gives none.</summary>
    (double[] Values, double[] Sigmas) Predict(Locations targets, RunControl control);

    /// <summary>The noise sigma of a further observation, from its stated sigma if it has one.</summary>
    double NoiseSigmaOf(double? stated);
}
