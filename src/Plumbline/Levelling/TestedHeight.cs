using Plumbline.Levelling.Snooping;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Levelling;

/// <summary>How the given height of a fixed or weighted mark agrees with the levelling.</summary>
public sealed record TestedHeight
{
    internal TestedHeight(string id) => Id = id;

    /// <summary>The mark's id.</summary>
    public string Id { get; }

    /// <summary>The height that was given, in metres.</summary>
    public double Given { get; internal init; }

    /// <summary>Whether it was given as fixed, and not with a weight.</summary>
    public bool IsFixed { get; internal init; }

    /// <summary>
    /// The given height less what the levelling and the other known heights make of it, in metres; null if nothing
    /// checks it.
    /// </summary>
    public double? Error { get; internal init; }

    /// <summary>The given height less the adjusted one, in metres.</summary>
    public double Residual { get; internal init; }

    /// <summary>
    /// The share of an error in the given height that shows in its residual; null if it is fixed or was rejected.
    /// </summary>
    public double? Redundancy { get; internal init; }

    /// <summary>
    /// Baarda's w, which allows for the correlation of given heights; null if nothing checks this one.
    /// </summary>
    public double? W { get; internal init; }

    /// <summary>
    /// The least error that is found four times in five, in metres; null if nothing checks the height.
    /// </summary>
    public double? MinimalDetectableBias { get; internal init; }

    /// <summary>Whether it fails the w-test, or cannot be told from a line or another height that does.</summary>
    public bool IsSuspect { get; internal init; }

    /// <summary>Whether it was left out of the adjustment, so that its mark has the levelled height.</summary>
    public bool IsRejected { get; internal init; }

    /// <summary>The weighted heights, and then those fixed ones that are checked or flagged.</summary>
    internal static IReadOnlyList<TestedHeight> AllOf(Screening screening, int fixedCount, MarkNumbers numbers)
    {
        TestedHeight[] all = Vectors.Build(screening.Known.Length, source =>
            Of(source, screening, isFixed: source < fixedCount, numbers)
        );
        return [.. all[fixedCount..], .. all[..fixedCount].Where(height => height.W is not null || height.IsSuspect)];
    }

    private static TestedHeight Of(int source, Screening screening, bool isFixed, MarkNumbers numbers)
    {
        MarkHeight given = screening.Known[source];
        Reliability test = screening.Tests[source];
        return new(numbers.IdOf(given.Mark))
        {
            Given = given.Height,
            IsFixed = isFixed,
            Error = Reliability.OrNull(screening.ErrorOf(source)),
            Residual = test.Residual,
            Redundancy = isFixed ? null : Reliability.OrNull(test.Redundancy),
            W = Reliability.OrNull(test.W),
            MinimalDetectableBias = Reliability.OrNull(test.BiasSigma * screening.Levels.DetectableShift),
            IsSuspect = screening.Flagged.Contains(source),
            IsRejected = screening.Rejected.Contains(source),
        };
    }
}
