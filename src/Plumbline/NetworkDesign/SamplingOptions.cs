namespace Plumbline.NetworkDesign;

/// <summary>
/// The options of <see cref="NetworkDesigner.ThinAndFill"/>. The defaults are those of Holst et al. (2013).
/// </summary>
public sealed record SamplingOptions
{
    /// <summary>The least <see cref="MarksPerWave"/>: the sampling theorem asks for two.</summary>
    public const double FewestMarksPerWave = 2;

    /// <summary>The greatest <see cref="MarksPerWave"/>. The marks, and the work, grow with its square.</summary>
    public const double MostMarksPerWave = 20;

    /// <summary>
    /// The least <see cref="MaxRedundancy"/>. Below it, the marks that are left would hardly check each other.
    /// </summary>
    public const double LeastMaxRedundancy = 0.1;

    /// <summary>The cells of the grid to one wave of the polynomial, from 2 to 20. The default is 5.</summary>
    public double MarksPerWave { get; init; } = 5;

    /// <summary>
    /// Marks with a higher partial redundancy are dropped. It is from 0.1 to 1, and the default is 0.95.
    /// </summary>
    public double MaxRedundancy { get; init; } = 0.95;

    /// <summary>Whether the marks at the corners of the present network's convex hull are kept in any case.</summary>
    public bool KeepRim { get; init; }

    /// <summary>
    /// Whether a second mark is set beside each with an impact factor above 0.5, as those at the rim have.
    /// </summary>
    public bool AddTwins { get; init; }

    internal void Validate()
    {
        if (MarksPerWave is not (>= FewestMarksPerWave and <= MostMarksPerWave))
            throw new ArgumentException($"{nameof(MarksPerWave)} must be from 2 to 20.");
        if (MaxRedundancy is not (>= LeastMaxRedundancy and <= 1))
            throw new ArgumentException($"{nameof(MaxRedundancy)} must be from 0.1 to 1.");
    }
}
