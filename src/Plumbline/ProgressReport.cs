namespace Plumbline;

/// <summary>How far a long computation has come. Reports may arrive from any thread.</summary>
/// <param name="Stage">What is being done, such as "Predicting".</param>
/// <param name="Fraction">The share of that stage that is done, from 0 to 1.</param>
public readonly record struct ProgressReport(string Stage, double Fraction);
