namespace Plumbline.Formats.Tables;

/// <summary>A column that is to be parsed as numbers.</summary>
/// <param name="Column">Its index.</param>
/// <param name="Hemispheres">For angles, the letters that they may have; null for plain numbers.</param>
internal sealed record WantedNumbers(int Column, Hemispheres? Hemispheres = null);
