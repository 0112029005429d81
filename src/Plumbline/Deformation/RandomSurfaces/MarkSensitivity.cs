namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// How small a displacement of one mark can be found, with and without disturbances. All is in metres.
/// </summary>
public sealed record MarkSensitivity
{
    internal MarkSensitivity(string id) => Id = id;

    /// <summary>The mark's id.</summary>
    public string Id { get; }

    /// <summary>The standard deviation of its displacement from the measuring errors alone.</summary>
    public double Sigma { get; internal init; }

    /// <summary>
    /// The least displacement that is then found four times in five; null for a mark that is the datum all by itself.
    /// </summary>
    public double? Detectable { get; internal init; }

    /// <summary>The simulated standard deviation with the random heights and the vibration.</summary>
    public double DisturbedSigma { get; internal init; }

    /// <summary>The least displacement that is found four times in five in spite of those; null likewise.</summary>
    public double? DisturbedDetectable { get; internal init; }
}
