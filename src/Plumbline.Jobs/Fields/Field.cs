using Plumbline.Collocation;

namespace Plumbline.Jobs.Fields;

/// <summary>A fitted surface with what is needed to present it.</summary>
/// <param name="Surface">The surface.</param>
/// <param name="Data">The positions that it was fitted to.</param>
/// <param name="Unit">The unit of its values, if known.</param>
/// <param name="IsGeoid">Whether its values are undulations.</param>
/// <param name="Decimals">How many are worth showing.</param>
internal sealed record Field(ISurface Surface, Locations Data, Unit? Unit, bool IsGeoid, int Decimals)
{
    public string ValueName { get; init; } = IsGeoid ? "undulation" : "value";

    /// <summary>The same, to start a sentence with.</summary>
    public string Caption => char.ToUpperInvariant(ValueName[0]) + ValueName[1..];

    /// <summary>Enough decimals for a ten-thousandth of the values' range, and tenths of a millimetre for a geoid.</summary>
    public static int DecimalsFor(double[] values, bool isGeoid) =>
        isGeoid ? 4 : Math.Max(Wording.Decimals(values.Max() - values.Min(), 5), values.Max() == values.Min() ? 3 : 0);

    public NumberColumn Column(string name, Func<int, double> value) => new(name, value, Unit?.Name, Decimals);

    public double[][] Bands(Locations at, RunControl control) =>
        Surface.Predict(at, control) is var (values, sigmas) ? [values, sigmas] : [];

    public string Amount(double value) => Entry.Amount(value, Unit?.Name, 2);
}
