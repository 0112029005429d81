using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>The rule that gives a sigma to the lines which have none of their own.</summary>
public sealed record LevelPrecision
{
    private LevelPrecision(PrecisionBasis basis, double sigma)
    {
        if (!(sigma > 0 && double.IsFinite(sigma)))
            throw new ArgumentOutOfRangeException(nameof(sigma), sigma, "A sigma must be a positive number.");
        Basis = basis;
        Sigma = sigma;
    }

    /// <summary>What <see cref="Sigma"/> refers to.</summary>
    public PrecisionBasis Basis { get; }

    /// <summary>The standard deviation in metres.</summary>
    public double Sigma { get; }

    /// <summary>Every line has this sigma, in metres.</summary>
    public static LevelPrecision PerLine(double sigma) => new(PrecisionBasis.Line, sigma);

    /// <summary>A line has this sigma, in metres, times the root of its kilometres.</summary>
    public static LevelPrecision PerKilometre(double sigma) => new(PrecisionBasis.Kilometre, sigma);

    /// <summary>A line has this sigma, in metres, times the root of its number of set-ups.</summary>
    public static LevelPrecision PerSetup(double sigma) => new(PrecisionBasis.Setup, sigma);

    /// <summary>The rule as a surveyor writes it, such as "0.70 mm x sqrt(km)".</summary>
    public override string ToString()
    {
        string sigma = LevelWording.Millimetres(Sigma);
        return Basis switch
        {
            PrecisionBasis.Kilometre => $"{sigma} x sqrt(km)",
            PrecisionBasis.Setup => $"{sigma} x sqrt(set-ups)",
            _ => $"{sigma} for each line",
        };
    }

    /// <summary>The sigma that the rule gives a line, which is zero if the line lacks what the rule needs.</summary>
    internal double SigmaOf(LevelLine line) =>
        Basis switch
        {
            PrecisionBasis.Kilometre => Sigma * Math.Sqrt((line.Length ?? 0) / 1000),
            PrecisionBasis.Setup => Sigma * Math.Sqrt(line.Setups ?? 0),
            _ => Sigma,
        };
}
