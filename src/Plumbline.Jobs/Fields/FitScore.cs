using Plumbline.Collocation;

namespace Plumbline.Jobs.Fields;

/// <summary>How a collocation did on its own observations.</summary>
/// <param name="Points">The observations after the fit.</param>
/// <param name="Rms">The RMS of their leave-one-out residuals in the unit of the values, if there are any.</param>
/// <param name="Coverage">How many of those lie within their intervals.</param>
internal sealed record FitScore(IReadOnlyList<FittedPoint> Points, double? Rms, Coverage Coverage);
