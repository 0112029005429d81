namespace Plumbline.Levelling.Snooping;

/// <summary>What the search for blunders found.</summary>
/// <param name="Suspects">The lines and known heights that fail, the worst first.</param>
/// <param name="TestOfRest">The global test without them.</param>
/// <param name="IsCutShort">Whether there are more, for which there was no room.</param>
internal sealed record Verdict(IReadOnlyList<Suspect> Suspects, GlobalTest TestOfRest, bool IsCutShort);
