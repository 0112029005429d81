using Plumbline.Levelling.Solving;

namespace Plumbline.Deformation;

/// <summary>
/// The marks whose mean displacement is taken as zero. Levelling alone cannot tell whether all marks sank together, so
/// every displacement is relative to these. It is immutable.
/// </summary>
public sealed class DisplacementDatum
{
    private DisplacementDatum(DisplacementDatumKind kind, IReadOnlyList<string> marks)
    {
        Kind = kind;
        Marks = marks;
    }

    /// <summary>The largest group of marks that kept their heights among themselves.</summary>
    public static DisplacementDatum Stable { get; } = new(DisplacementDatumKind.Stable, marks: []);

    /// <summary>All marks that the epochs share.</summary>
    public static DisplacementDatum All { get; } = new(DisplacementDatumKind.All, marks: []);

    /// <summary>How the marks are chosen.</summary>
    public DisplacementDatumKind Kind { get; }

    /// <summary>The ids of the marks, if they are named or are the reference to choose among.</summary>
    public IReadOnlyList<string> Marks { get; }

    /// <summary>The marks of these ids.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static DisplacementDatum Named(params IEnumerable<string> ids) =>
        new(DisplacementDatumKind.Named, Listed(ids));

    /// <summary>
    /// The largest group of these reference marks that kept their heights among themselves. Other marks have no say,
    /// however many they are.
    /// </summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static DisplacementDatum StableAmong(params IEnumerable<string> ids) =>
        new(DisplacementDatumKind.Stable, Listed(ids));

    /// <summary>The numbers of the marks that may be in it.</summary>
    internal HashSet<int> Among(MarkNumbers numbers) =>
        Marks.Count == 0
            ? [.. Enumerable.Range(0, numbers.Count)]
            : [.. numbers.Require(Marks, "bad-value", "The datum")];

    private static IReadOnlyList<string> Listed(IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        IReadOnlyList<string> marks = [.. ids];
        return marks.Count > 0 ? marks : throw new ArgumentException("A datum needs at least one mark.", nameof(ids));
    }
}
