namespace Plumbline.Collocation.Local;

/// <summary>The observations nearest to a place, nearest first.</summary>
/// <param name="Ranks">Their ranks.</param>
/// <param name="Fading">The variance added to the noise of each, so that none leaves with a step.</param>
internal sealed record Near(int[] Ranks, double[] Fading);
