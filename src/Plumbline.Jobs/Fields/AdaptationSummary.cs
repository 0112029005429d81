using Plumbline.Collocation;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>Says in plain words how far a model follows its data.</summary>
internal static class AdaptationSummary
{
    /// <param name="variation">How the model follows the ground, if it does.</param>
    /// <param name="weights">The weights of its observations, if any has lost its own.</param>
    public static Entry[] Entries(LocalVariation? variation, IReadOnlyList<double>? weights)
    {
        int blunders = weights?.Count(weight => weight < 1) ?? 0;
        (string word, string? text) = variation switch
        {
            null => ("none", null),
            { FollowsShape: false } => ("sigma", "sigma follows the roughness"),
            _ => ("shape", "sigma follows the roughness, and the values the direction and the noise"),
        };
        return
        [
            new Entry("variation", "From place to place", word, text),
            new Entry("blunders", "Lone blunders", blunders, blunders > 0 ? $"{blunders:N0}, without weight" : null),
        ];
    }

    public static void AddLead(ResultBuilder result, LocalVariation? variation)
    {
        if (variation is not null)
            result.AddLead("The data are rougher in some places than in others, and sigma follows that.");
    }
}
