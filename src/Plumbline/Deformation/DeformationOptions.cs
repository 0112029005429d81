using Plumbline.Levelling;

namespace Plumbline.Deformation;

/// <summary>How epochs are compared.</summary>
public sealed record DeformationOptions
{
    /// <summary>The marks that displacements refer to; the stable ones by default.</summary>
    public DisplacementDatum Datum { get; init; } = DisplacementDatum.Stable;

    /// <summary>
    /// How each epoch is weighted and tested. Its <see cref="LevelOptions.Alpha"/> is also the chance of a false alarm
    /// in one comparison of two epochs.
    /// </summary>
    public LevelOptions Levelling { get; init; } = new();

    /// <summary>Refuses values that have no meaning, as a fault in the argument of this name.</summary>
    internal void Validate(string argument)
    {
        if (Datum is null || Levelling is null)
            throw new ArgumentException("Neither the datum nor the levelling options may be null.", argument);
        Levelling.Validate(argument);
    }
}
