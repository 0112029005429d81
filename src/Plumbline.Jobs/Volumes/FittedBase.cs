using Plumbline.Surfaces.Volumes;

namespace Plumbline.Jobs.Volumes;

/// <summary>The base of a volume, ready to be measured against.</summary>
/// <param name="Base">As the library takes it.</param>
/// <param name="Phrase">What it is, to follow "above".</param>
internal sealed record FittedBase(VolumeBase Base, string Phrase)
{
    /// <summary>What its fit has to tell.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>Whether it comes from the survey itself.</summary>
    public bool IsRim { get; init; }
}
