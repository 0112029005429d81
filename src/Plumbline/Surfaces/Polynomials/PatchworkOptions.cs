namespace Plumbline.Surfaces.Polynomials;

/// <summary>The options of a <see cref="Patchwork"/>.</summary>
public sealed record PatchworkOptions
{
    internal const int MostPatches = 1000;

    /// <summary>The polynomial of each patch: any trend but none and the datum shift.</summary>
    public Trend Trend { get; init; } = Trend.Quadratic;

    /// <summary>
    /// The number of patches along the longer side, from 1 to 1,000. If null, each holds about twice as many points as
    /// its polynomial has terms.
    /// </summary>
    public int? Patches { get; init; }

    /// <summary>
    /// How far a patch reaches into the next, as a share of its width: from 0, where they abut, to 1.
    /// </summary>
    public double Overlap { get; init; } = 0.5;

    /// <summary>Why these options cannot be used, or null if they can.</summary>
    public string? FindFault()
    {
        if (Trend is Trend.None or Trend.Datum || !Enum.IsDefined(Trend))
            return "The trend of a patch must be a polynomial.";
        if (Patches is < 1 or > MostPatches)
            return "The number of patches must be from 1 to 1,000.";
        return Overlap is >= 0 and <= 1 ? null : "The overlap must be from 0 to 1.";
    }
}
