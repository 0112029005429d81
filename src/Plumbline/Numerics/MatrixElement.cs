namespace Plumbline.Numerics;

/// <summary>One element of a sparse matrix.</summary>
internal readonly record struct MatrixElement(int Row, int Column, double Value);
