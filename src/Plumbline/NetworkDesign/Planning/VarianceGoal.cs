namespace Plumbline.NetworkDesign.Planning;

/// <summary>When to stop adding marks: at whichever of these comes first.</summary>
/// <param name="TargetSigma">The mean sigma to get down to, if there is one.</param>
/// <param name="MostMarks">The most marks to add.</param>
internal sealed record VarianceGoal(double? TargetSigma, int MostMarks);
