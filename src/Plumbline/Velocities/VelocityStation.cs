namespace Plumbline.Velocities;

/// <summary>The measured velocity of a station. Velocities and their sigmas are in mm/yr.</summary>
/// <param name="Id">The station's name. A station with an empty one is named by its number in the list, from 1.</param>
/// <param name="Position">Where it stands.</param>
/// <param name="East">Its velocity to the east.</param>
/// <param name="North">Its velocity to the north.</param>
public sealed record VelocityStation(string Id, GeographicPosition Position, double East, double North)
{
    /// <summary>
    /// The sigma in mm/yr that stands in where the stations state none. Any value would do, as a fit estimates a factor
    /// on all sigmas.
    /// </summary>
    internal const double DefaultSigma = 1;

    /// <summary>
    /// The sigma of <see cref="East"/>, known up to a factor common to all stations. Give it and
    /// <see cref="SigmaNorth"/> for all stations or for none.
    /// </summary>
    public double? SigmaEast { get; init; }

    /// <summary>The sigma of <see cref="North"/>.</summary>
    public double? SigmaNorth { get; init; }

    /// <summary>The correlation of the errors of <see cref="East"/> and <see cref="North"/>, from −1 to 1.</summary>
    public double Correlation { get; init; }

    /// <summary>Its upward velocity; null if that is not known.</summary>
    public double? Up { get; init; }

    /// <summary>
    /// The sigma of <see cref="Up"/>. If any station has one, an upward velocity counts only with a positive sigma.
    /// </summary>
    public double? SigmaUp { get; init; }

    /// <summary>The horizontal sigmas by which the station is weighted: those stated, or else 1 mm/yr.</summary>
    public HorizontalVelocity Sigma => new(SigmaEast ?? DefaultSigma, SigmaNorth ?? DefaultSigma);

    internal HorizontalVelocity Horizontal => new(East, North);
}
