namespace Plumbline.Levelling.Solving;

/// <summary>A check that needs no adjustment, in metres. The length is NaN unless all its lines have one.</summary>
internal sealed record GraphClosure(ClosureKind Kind, int[] Marks, double Misclosure, double Sigma, double Length);
