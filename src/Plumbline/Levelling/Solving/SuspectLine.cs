namespace Plumbline.Levelling.Solving;

/// <summary>A line that fails the w-test.</summary>
/// <param name="Line">Its index.</param>
/// <param name="Error">Its estimated error, in metres.</param>
/// <param name="Twins">The lines in series with it, whose error would look exactly the same.</param>
internal sealed record SuspectLine(int Line, double Error, int[] Twins);
