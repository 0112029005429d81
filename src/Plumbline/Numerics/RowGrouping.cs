namespace Plumbline.Numerics;

/// <summary>Which rows of a matrix belong together.</summary>
internal enum RowGrouping
{
    /// <summary>Each row stands alone.</summary>
    Singly,

    /// <summary>Rows 2i and 2i + 1 belong together, as the east and north of a station do.</summary>
    InPairs,
}
