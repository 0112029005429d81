namespace Plumbline.Levelling;

/// <summary>How a line fits the adjustment, and how well the others check it.</summary>
public readonly record struct AdjustedLine
{
    /// <summary>The line as it was given.</summary>
    public LevelLine Measured { get; internal init; }

    /// <summary>The standard deviation that it was weighted with, in metres.</summary>
    public double Sigma { get; internal init; }

    /// <summary>The measured height difference less the adjusted one, in metres.</summary>
    public double Residual { get; internal init; }

    /// <summary>The share of an error in it that shows in its residual, from 0 to 1; null if it was rejected.</summary>
    public double? Redundancy { get; internal init; }

    /// <summary>
    /// Baarda's w, the residual over its own sigma; null if nothing checks the line. A rejected line has the w from
    /// before the rejection.
    /// </summary>
    public double? W { get; internal init; }

    /// <summary>
    /// The least blunder that is found four times in five, in metres; null if nothing checks the line.
    /// </summary>
    public double? MinimalDetectableBias { get; internal init; }

    /// <summary>
    /// The external reliability: the most that such a blunder changes any height if it is not found, in metres. It is
    /// null if nothing checks the line, or if it was rejected.
    /// </summary>
    public double? BiasEffect { get; internal init; }

    /// <summary>
    /// Baarda's bias-to-noise ratio δ₀ √((1 − r)/r): no height or height difference changes by more than so many of its
    /// own sigmas through such a blunder. It is null where <see cref="BiasEffect"/> is.
    /// </summary>
    public double? BiasToNoise { get; internal init; }

    /// <summary>Whether it fails the w-test, or cannot be told from a line or a known height that does.</summary>
    public bool IsSuspect { get; internal init; }

    /// <summary>Whether it was left out of the adjustment.</summary>
    public bool IsRejected { get; internal init; }
}
