namespace Plumbline.Deformation.Comparing;

/// <summary>The time from one epoch to a later one, by their indices.</summary>
internal readonly record struct EpochSpan(int From, int To);
