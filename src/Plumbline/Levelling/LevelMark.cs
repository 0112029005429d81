namespace Plumbline.Levelling;

/// <summary>
/// What is known of a mark beforehand. A height without a sigma is only approximate, one with a sigma is weighted, and
/// one with a sigma of zero is fixed.
/// </summary>
/// <param name="Id">The id by which the lines know it.</param>
public sealed record LevelMark(string Id)
{
    /// <summary>
    /// A sigma of a nanometre or less would only ruin the condition of the equations, and counts as zero.
    /// </summary>
    private const double LargestFixedSigma = 1e-9;

    /// <summary>Its height in metres.</summary>
    public double? Height { get; init; }

    /// <summary>The standard deviation of that height, in metres.</summary>
    public double? Sigma { get; init; }

    /// <summary>Whether it is one of the marks that a free network should rest on.</summary>
    public bool IsInDatum { get; init; }

    /// <summary>
    /// Its place in metres, where the file of the lines gives one. The adjustment makes no use of it.
    /// </summary>
    public PlanarPosition? Position { get; init; }

    /// <summary>Whether its height is held.</summary>
    public bool IsFixed => Sigma <= LargestFixedSigma;

    /// <summary>Whether its height is an observation.</summary>
    public bool IsWeighted => Sigma > LargestFixedSigma;

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Id);
        if (Height is { } height && !double.IsFinite(height))
            throw Refusal("a height that is not a number");
        if (Sigma is not (null or (>= 0 and < double.PositiveInfinity)))
            throw Refusal("a sigma that is negative or not a number");
        if (Sigma is not null && Height is null)
            throw Refusal("a sigma but no height");
    }

    private PlumblineException Refusal(string fault) =>
        new(new Notice("bad-value", $"The mark {Wording.Quote(Id)} has {fault}.") { Ids = [Id] });
}
