namespace Plumbline.Sheet.Editing;

/// <summary>What a column holds, as far as that decides whether a cell of it is a number.</summary>
internal enum ColumnContent
{
    Values,

    /// <summary>The names of points or epochs, among which 1.10 is not 1.1.</summary>
    Names,
}
