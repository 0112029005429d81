using Plumbline.Levelling;

namespace Plumbline.Deformation;

/// <summary>One epoch as it took part in a <see cref="DeformationAnalysis"/>.</summary>
public sealed class ComparedEpoch
{
    internal ComparedEpoch(LevelEpoch epoch, LevelNetwork network, IReadOnlyList<string> datumMarks)
    {
        Name = epoch.Name;
        Year = epoch.Year;
        Network = network;
        DatumMarks = datumMarks;
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its date as a decimal year, if it has one.</summary>
    public double? Year { get; }

    /// <summary>
    /// Its own free adjustment, with the tests of its lines. Those heights are not in the common datum.
    /// </summary>
    public LevelNetwork Network { get; }

    /// <summary>Whether it is weighed by its own variance, since its lines agree worse than those of the others.</summary>
    public bool HasOwnVariance { get; internal init; }

    /// <summary>The ids of the marks whose mean displacement in it is zero; none for the first epoch.</summary>
    public IReadOnlyList<string> DatumMarks { get; }
}
