namespace Plumbline.Formats.Models;

/// <summary>What fixes a solution of the neighbours solver, as saved.</summary>
/// <param name="Predecessors">The number of observations that each is conditioned on.</param>
/// <param name="Prediction">The most that a prediction draws on.</param>
internal sealed record SavedNeighbours(int Predecessors, int Prediction);
