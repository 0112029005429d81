namespace Plumbline.Levelling;

/// <summary>A levelled height difference between two marks.</summary>
/// <param name="From">The id of the mark at which it starts. Ids are compared exactly, case included.</param>
/// <param name="To">The id of the mark at which it ends.</param>
/// <param name="Dh">The height of <paramref name="To"/> less that of <paramref name="From"/>, in metres.</param>
public sealed record LevelLine(string From, string To, double Dh)
{
    /// <summary>
    /// Its standard deviation in metres. Without one, it follows from a <see cref="LevelPrecision"/>.
    /// </summary>
    public double? Sigma { get; init; }

    /// <summary>The distance levelled, in metres.</summary>
    public double? Length { get; init; }

    /// <summary>The number of the instrument's set-ups.</summary>
    public double? Setups { get; init; }

    /// <summary>The name or date of the campaign that it belongs to.</summary>
    public string? Epoch { get; init; }

    /// <summary>The name of the file that it comes from, for notices to point to.</summary>
    public string? File { get; init; }

    /// <summary>The line of that file, from 1.</summary>
    public int? LineNumber { get; init; }

    /// <summary>What messages call it, such as "BM1 to BM2".</summary>
    public string Name => $"{Wording.Shorten(From)} to {Wording.Shorten(To)}";
}
