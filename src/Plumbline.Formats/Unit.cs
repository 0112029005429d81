namespace Plumbline.Formats;

internal enum Quantity
{
    Other,
    Length,
    Rate,
    Angle,
}

/// <summary>A unit, as a header or an option names it.</summary>
/// <param name="Name">How it is printed.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Factor">Its size in metres, mm/yr or degrees.</param>
internal sealed record Unit(string Name, Quantity Quantity, double Factor)
{
    public static Unit Metre { get; } = new("m", Quantity.Length, 1);

    public static Unit MillimetrePerYear { get; } = new("mm/yr", Quantity.Rate, 1);

    public static Unit Degree { get; } = new("deg", Quantity.Angle, 1);

    /// <summary>Null for text that names no known unit.</summary>
    public static Unit? Parse(string text)
    {
        string name = text.Trim() == "°" ? "deg" : string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        if (Simple(name) is { } unit)
            return unit;
        foreach (string suffix in (string[])["peryear", "peryr", "year", "yr1", "yr", "a", "y"])
        {
            if (
                name.EndsWith(suffix, StringComparison.Ordinal)
                && Simple(name[..^suffix.Length]) is { Quantity: Quantity.Length } length
            )
            {
                return new($"{length.Name}/yr", Quantity.Rate, length.Factor * 1000);
            }
        }
        return null;
    }

    private static Unit? Simple(string name) =>
        name switch
        {
            "m" or "metre" or "metres" or "meter" or "meters" => Metre,
            "mm" or "millimetres" or "millimeters" => new("mm", Quantity.Length, 0.001),
            "cm" or "centimetres" or "centimeters" => new("cm", Quantity.Length, 0.01),
            "dm" => new("dm", Quantity.Length, 0.1),
            "km" or "kilometres" or "kilometers" => new("km", Quantity.Length, 1000),
            "ft" or "feet" or "foot" or "ift" => new("ft", Quantity.Length, 0.3048),
            "in" or "inch" or "inches" => new("in", Quantity.Length, 0.0254),
            "yd" or "yards" => new("yd", Quantity.Length, 0.9144),
            "mi" or "miles" => new("mi", Quantity.Length, 1609.344),
            "usft" or "ftus" or "sft" or "usfeet" or "ussurveyfeet" or "ussurveyfoot" => new(
                "US ft",
                Quantity.Length,
                1200.0 / 3937
            ),
            "deg" or "degree" or "degrees" or "dd" => Degree,
            "gon" or "grad" => new("gon", Quantity.Angle, 0.9),
            "rad" or "radians" => new("rad", Quantity.Angle, 180 / Math.PI),
            _ => null,
        };
}
