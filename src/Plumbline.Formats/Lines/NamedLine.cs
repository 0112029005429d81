using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>A line, a ring or a face of a file.</summary>
/// <param name="Name">What the file calls it, or else its number.</param>
/// <param name="At">Its vertices.</param>
/// <param name="Heights">Theirs, with NaN where there is none.</param>
/// <param name="Line">What messages call its line in the file.</param>
internal sealed record NamedLine(string Name, Locations At, double[] Heights, int Line)
{
    /// <summary>Whether it is a face of a triangulated surface.</summary>
    public bool IsFace { get; init; }

    /// <summary>The polygon that the file makes it a ring of; null where only its place can tell.</summary>
    public int? Polygon { get; init; }

    public bool IsClosed => At.Count > 3 && (At.East[0], At.North[0]) == (At.East[^1], At.North[^1]);
}
