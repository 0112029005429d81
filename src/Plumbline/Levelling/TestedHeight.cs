namespace Plumbline.Levelling;

/// <summary>How the given height of a weighted mark agrees with the levelling.</summary>
public sealed record TestedHeight
{
    internal TestedHeight(string id) => Id = id;

    /// <summary>The mark's id.</summary>
    public string Id { get; }

    /// <summary>The height that was given, in metres.</summary>
    public double Given { get; internal init; }

    /// <summary>The given height less the adjusted one, in metres.</summary>
    public double Residual { get; internal init; }

    /// <summary>The share of an error in the given height that shows in its residual.</summary>
    public double Redundancy { get; internal init; }

    /// <summary>
    /// Baarda's w, which allows for the correlation of given heights; null if nothing checks this one.
    /// </summary>
    public double? W { get; internal init; }

    /// <summary>
    /// The least error that is found four times in five, in metres; null if nothing checks the height.
    /// </summary>
    public double? MinimalDetectableBias { get; internal init; }

    /// <summary>Whether it fails the w-test. It takes part in the adjustment all the same.</summary>
    public bool IsSuspect { get; internal init; }
}
