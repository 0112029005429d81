namespace Plumbline.Sheet.Editing;

/// <summary>
/// How the user writes decimals, by the browser's language. It settles 1,234 where nothing else does.
/// </summary>
internal enum DecimalHabit
{
    Point,
    Comma,
}
