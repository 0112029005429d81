namespace Plumbline.Jobs.Results;

/// <summary>What a job adds to the maps of a field.</summary>
/// <param name="OnValues">The layers over the map of its values.</param>
/// <param name="OnSigmas">Those over the map of its sigma.</param>
internal sealed record MapMarks(Layer[] OnValues, Layer[] OnSigmas)
{
    public static MapMarks None { get; } = new([], []);

    /// <summary>A sentence for the caption of the second.</summary>
    public string SigmaRemark { get; init; } = "";
}
