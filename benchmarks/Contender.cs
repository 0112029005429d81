namespace Plumbline.Benchmarks;

/// <summary>One side of a race: its name, and a run that times itself.</summary>
internal sealed record Contender(string Name, Func<Timing> Run);
