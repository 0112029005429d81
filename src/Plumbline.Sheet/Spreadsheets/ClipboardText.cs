namespace Plumbline.Sheet.Spreadsheets;

/// <summary>What is pasted.</summary>
/// <param name="Text">The clipboard as plain text.</param>
/// <param name="IsFromSpreadsheet">Whether it is known to be cells, and not perhaps the lines of a text file.</param>
public sealed record ClipboardText(string Text, bool IsFromSpreadsheet = false);
