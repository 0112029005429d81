namespace Plumbline.Formats.Tables;

/// <summary>One sheet of a workbook.</summary>
internal sealed record SheetContent(string Name, Cells Cells);
