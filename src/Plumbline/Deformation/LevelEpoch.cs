using Plumbline.Levelling;

namespace Plumbline.Deformation;

/// <summary>One campaign of a network that is levelled again and again.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Survey">Its lines. Known heights play no part in a comparison.</param>
public sealed record LevelEpoch(string Name, LevelSurvey Survey)
{
    /// <summary>Its date as a decimal year, such as 2021.34. Rates need one for every epoch.</summary>
    public double? Year { get; init; }
}
