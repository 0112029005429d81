namespace Plumbline.Formats.Tables;

/// <summary>The header of a table.</summary>
/// <param name="Row">Its row of the cells.</param>
/// <param name="NextRow">The row after it, or after the row of units below it.</param>
/// <param name="Headings">One for each column, with the unit from that row.</param>
internal sealed record TableHeader(int Row, int NextRow, Heading[] Headings);
