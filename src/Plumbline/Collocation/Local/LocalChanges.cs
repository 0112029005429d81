namespace Plumbline.Collocation.Local;

/// <summary>What the <see cref="LocalModel"/> changes of a global prediction.</summary>
/// <param name="Shifts">For each row, what is added to its value.</param>
/// <param name="Factors">For each place, the factor on the variances of its errors and of its noise.</param>
internal sealed record LocalChanges(double[] Shifts, double[] Factors);
