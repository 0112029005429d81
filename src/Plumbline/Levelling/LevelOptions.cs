namespace Plumbline.Levelling;

/// <summary>How a levelling network is weighted and tested.</summary>
public sealed record LevelOptions
{
    /// <summary>The smallest <see cref="Alpha"/>, down to which the critical values are computed safely.</summary>
    public const double SmallestAlpha = 1e-9;

    /// <summary>The smallest <see cref="LineAlpha"/>.</summary>
    public const double SmallestLineAlpha = 1e-12;

    /// <summary>The largest level of any test.</summary>
    public const double LargestAlpha = 0.5;

    /// <summary>
    /// The rule for lines without a sigma of their own. If null, it is 1 mm for a kilometre where lengths are known,
    /// else 0.3 mm for a set-up, else 1 mm for a line; and a misfit is then more readily put down to the sigmas than to
    /// blunders.
    /// </summary>
    public LevelPrecision? Precision { get; init; }

    /// <summary>The chance of a false alarm in a test of the whole network; 0.05 by default.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>
    /// The level of each line's w-test. If null, it is 0.001, or <see cref="Alpha"/> over the number of lines if that
    /// is less.
    /// </summary>
    public double? LineAlpha { get; init; }

    /// <summary>
    /// The misclosure allowed on one kilometre, in metres; 0.01 by default. It grows with the root of the length.
    /// </summary>
    public double Tolerance { get; init; } = 0.01;

    /// <summary>
    /// Whether to drop the lines and known heights that fail the w-test, and adjust again. If not, they are flagged.
    /// </summary>
    public bool RejectOutliers { get; init; }

    /// <summary>Refuses values that have no meaning, as a fault in the argument of this name.</summary>
    internal void Validate(string argument)
    {
        if (Alpha is not (>= SmallestAlpha and <= LargestAlpha))
            throw new ArgumentException("Alpha must be from 1e-9 to 0.5.", argument);
        if (LineAlpha is not (null or (>= SmallestLineAlpha and <= LargestAlpha)))
            throw new ArgumentException("LineAlpha must be from 1e-12 to 0.5.", argument);
        if (!(Tolerance > 0 && double.IsFinite(Tolerance)))
            throw new ArgumentException("The tolerance must be a positive number.", argument);
    }
}
