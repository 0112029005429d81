using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>An adjusted network, with the name of its epoch where there are several.</summary>
internal sealed record NamedNetwork(string? Epoch, LevelNetwork Network);
