namespace Plumbline.Formats;

/// <summary>A unit, as a header or an option names it.</summary>
/// <param name="Name">How it is printed.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Factor">Its size in metres, mm/yr or degrees.</param>
internal sealed record Unit(string Name, Quantity Quantity, double Factor)
{
    private const double MillimetresPerMetre = 1000;

    /// <summary>The two kinds of foot differ by a fifth of this share.</summary>
    private const double AlikeWithin = 1e-5;

    /// <summary>
    /// What is left of "per year", "/yr", "yr-1" and their like without the signs. Longer ones come first.
    /// </summary>
    private static readonly string[] YearSuffixes =
    [
        "peryear",
        "peryr",
        "anno",
        "jaar",
        "jahr",
        "year",
        "ano",
        "yr1",
        "an",
        "yr",
        "a",
        "y",
    ];

    public static Unit Metre { get; } = Length("m", 1);

    public static Unit Foot { get; } = Length("ft", 0.3048);

    public static Unit SurveyFoot { get; } = Length("US ft", 1200.0 / 3937);

    public static Unit MillimetrePerYear { get; } = new("mm/yr", Quantity.Rate, 1);

    public static Unit Degree { get; } = new("deg", Quantity.Angle, 1);

    /// <summary>Null for text that names no known unit. Case, spaces and signs do not count.</summary>
    public static Unit? Parse(string text)
    {
        if (text.Trim() is "°" or "º")
            return Degree;

        string name = Tables.Letters.Folded(string.Concat(text.Where(char.IsLetterOrDigit)));
        return LengthNamed(name) ?? AngleNamed(name) ?? RateNamed(name);
    }

    /// <summary>The unit of a coordinate system. Every kind of foot is called "ft".</summary>
    /// <param name="metres">Its length.</param>
    /// <param name="otherName">Its name, if it is neither a metre nor a foot.</param>
    public static Unit OfLength(double metres, string otherName) =>
        metres switch
        {
            1 => Metre,
            > 0.3 and < 0.31 => Length("ft", metres),
            _ => Length(otherName, metres),
        };

    /// <summary>Whether both can name the same unit, as "ft" can stand for the US survey foot.</summary>
    public bool IsAlike(Unit other) => Quantity == other.Quantity && Math.Abs(Factor / other.Factor - 1) <= AlikeWithin;

    private static Unit Length(string name, double metres) => new(name, Quantity.Length, metres);

    private static Unit? LengthNamed(string name) =>
        name switch
        {
            "m" or "metre" or "metres" or "meter" or "meters" or "metros" or "metri" or "mts" or "м" or "米" => Metre,
            "mm" or "millimeter" or "millimetres" or "millimeters" or "milimetros" or "мм" or "毫米" => Length(
                "mm",
                0.001
            ),
            "cm" or "centimeter" or "centimetres" or "centimeters" or "centimetros" or "см" or "厘米" => Length(
                "cm",
                0.01
            ),
            "dm" => Length("dm", 0.1),
            "km" or "kilometer" or "kilometres" or "kilometers" or "kms" or "kilometros" or "км" or "公里" or "千米" =>
                Length("km", 1000),
            "ft" or "feet" or "foot" or "ift" or "pies" or "pieds" => Foot,
            "in" or "inch" or "inches" => Length("in", 0.0254),
            "yd" or "yards" => Length("yd", 0.9144),
            "mi" or "mile" or "miles" => Length("mi", 1609.344),
            "usft" or "ftus" or "sft" or "usfeet" or "ussurveyfeet" or "ussurveyfoot" => SurveyFoot,
            _ => null,
        };

    private static Unit? AngleNamed(string name) =>
        name switch
        {
            "deg" or "degree" or "degrees" or "dd" or "grados" or "graus" or "度" => Degree,
            "gon" or "grad" => new("gon", Quantity.Angle, 0.9),
            "rad" or "radians" => new("rad", Quantity.Angle, 180 / Math.PI),
            _ => null,
        };

    private static Unit? RateNamed(string name)
    {
        foreach (string suffix in YearSuffixes)
        {
            if (name.EndsWith(suffix, StringComparison.Ordinal) && LengthNamed(name[..^suffix.Length]) is { } length)
                return new($"{length.Name}/yr", Quantity.Rate, length.Factor * MillimetresPerMetre);
        }
        return null;
    }
}
