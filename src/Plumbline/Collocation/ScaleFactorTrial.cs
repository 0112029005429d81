namespace Plumbline.Collocation;

/// <summary>One length that a scale-factor estimator tried.</summary>
/// <param name="LogScaleFactor">ln R, where R is the correlation at the largest distance between observations.</param>
/// <param name="Rms">The RMS of the leave-one-out residuals with it, in the unit of the values.</param>
public readonly record struct ScaleFactorTrial(double LogScaleFactor, double Rms);
