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

    /// <summary>The ids of the marks, if they are named.</summary>
    public IReadOnlyList<string> Marks { get; }

    /// <summary>The marks of these ids.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static DisplacementDatum Named(params IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        IReadOnlyList<string> marks = [.. ids];
        if (marks.Count == 0)
            throw new ArgumentException("A datum needs at least one mark.", nameof(ids));
        return new(DisplacementDatumKind.Named, marks);
    }

    /// <summary>The numbers of its marks; null if they have yet to be found.</summary>
    internal HashSet<int>? Among(MarkNumbers numbers) =>
        Kind switch
        {
            DisplacementDatumKind.All => [.. Enumerable.Range(0, numbers.Count)],
            DisplacementDatumKind.Named => [.. numbers.Require(Marks, "bad-value", "The datum")],
            _ => null,
        };
}
