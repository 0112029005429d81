namespace Plumbline.Levelling.Snooping;

/// <summary>A line or a known height that fails the w-test.</summary>
/// <param name="Source">Its number among the <see cref="ErrorSources"/>.</param>
/// <param name="Error">Its estimated error, in metres.</param>
/// <param name="Rivals">The sources that would explain the residuals about as well in its place.</param>
internal sealed record Suspect(int Source, double Error, int[] Rivals);
