namespace Plumbline.Formats.Tables;

/// <summary>A column to be written. Its cells are computed on demand, so a large table is never held twice.</summary>
/// <param name="Name">In snake_case, unless it is carried over from a user's file.</param>
internal abstract record Column(string Name)
{
    /// <summary>A double, a string, a bool, or null where undefined.</summary>
    public abstract object? this[int row] { get; }
}
