namespace Plumbline.Levelling.FieldBooks;

/// <summary>Which points of a field book are marks, and which are turning points that join nothing.</summary>
/// <remarks>
/// A name with anything but digits is always a mark's. Whole numbers form series by their digits: up to 99, the
/// hundreds, the thousands. Unless more is said here, a series holds marks if a run starts or ends at one of its
/// numbers.
/// </remarks>
public sealed record FieldBookOptions
{
    /// <summary>Ids that are marks in any case, such as those of the known heights.</summary>
    public IReadOnlyCollection<string> Marks { get; init; } = [];

    /// <summary>Tells the numbers that are turning points. If null, they are found from their series.</summary>
    public Func<long, bool>? IsTurningPoint { get; init; }

    /// <summary>The runs to reduce, counted from 1; null for all. A run is set-ups that follow on from each other.</summary>
    public IReadOnlyCollection<int>? Runs { get; init; }
}
