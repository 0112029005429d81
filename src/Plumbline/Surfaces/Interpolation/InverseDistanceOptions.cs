namespace Plumbline.Surfaces.Interpolation;

/// <summary>The options of <see cref="InverseDistance"/>.</summary>
public sealed record InverseDistanceOptions
{
    /// <summary>
    /// The power of the inverse distance, from 0.5 to 4. A higher one favours the nearest point more.
    /// </summary>
    public double Power { get; init; } = 2;

    /// <summary>The number of nearest points to average, from 1 to 500.</summary>
    public int Neighbours { get; init; } = 12;

    /// <summary>Why these options cannot be used, or null if they can.</summary>
    public string? FindFault()
    {
        if (Power is not (>= 0.5 and <= 4))
            return "The power must be from 0.5 to 4.";
        return Neighbours is >= 1 and <= 500 ? null : "The number of neighbours must be from 1 to 500.";
    }
}
