namespace Plumbline.Levelling.Solving;

/// <summary>A run of a section that has been levelled before.</summary>
/// <param name="Index">Its index among the lines.</param>
/// <param name="Run">The line.</param>
/// <param name="EarlierRuns">The number of different values that the earlier runs have.</param>
/// <param name="Difference">How far it is from the nearest, in the unit of <see cref="EqualRuns.Digits"/>.</param>
internal readonly record struct Repeat(int Index, LevelLine Run, int EarlierRuns, long Difference);
