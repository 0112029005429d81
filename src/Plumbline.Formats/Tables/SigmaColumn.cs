namespace Plumbline.Formats.Tables;

/// <summary>
/// The size of a column of sigmas, to tell whether its unit can be the right one. Sigmas are often written in
/// millimetres beside values in metres, and a header need not say so.
/// </summary>
/// <param name="File">Its file.</param>
/// <param name="Typical">
/// The median of the sigmas above zero, as they were converted. One line that is weighted down does not move it.
/// </param>
/// <param name="Bare">Where the column is, if nothing names its unit; else null.</param>
internal sealed record SigmaColumn(InputFile File, double Typical, SigmaColumn.Place? Bare)
{
    /// <summary>In metres. No survey that is good for heights has a GNSS or levelled height as poor as this.</summary>
    public const double AbsurdForHeight = 0.5;

    /// <summary>
    /// Two files' sigmas that differ by this factor are in different units: it is a tenth of a metre in millimetres.
    /// </summary>
    private const double RatioOfUnits = 100;

    /// <summary>The median of so many sigmas tells their size, however long the table is.</summary>
    private const int SampleSize = 2000;

    /// <summary>Sigmas whose unit is beyond doubt, as in a format that prescribes it.</summary>
    public static SigmaColumn Of(InputFile file, IReadOnlyList<double> sigmas) => new(file, TypicalOf(sigmas), null);

    /// <param name="records">The rows.</param>
    /// <param name="role">The role of the column.</param>
    /// <param name="sigmas">Its values, as they were converted.</param>
    public static SigmaColumn Of(Records records, Role role, IReadOnlyList<double> sigmas)
    {
        SigmaColumn column = Of(records.Table.File, sigmas);
        if (records.Map.UnitOf(role) is { Quantity: not Quantity.Other })
            return column;

        int index = records.Map[role];
        double[] written = records.Numbers(index);
        double typical = TypicalOf(written);
        int line = records.Line(Math.Max(0, Array.IndexOf(written, typical)));
        return column with { Bare = new(line, index, records.Table.ColumnName(index), typical) };
    }

    /// <summary>The median of the numbers above zero, from an even sample of them; NaN if there are none.</summary>
    public static double TypicalOf(IReadOnlyList<double> sigmas)
    {
        int stride = 1 + sigmas.Count / SampleSize;
        double[] sample = [.. sigmas.Where(sigma => sigma > 0).Where((_, i) => i % stride == 0).Order()];
        return sample.Length == 0 ? double.NaN : sample[(sample.Length - 1) / 2];
    }

    /// <summary>Refuses a column without a unit whose sigmas are typically this large or larger.</summary>
    /// <param name="absurd">The limit, in the unit that they were converted to.</param>
    /// <param name="taken">The unit that the column is taken to be in, if it is known.</param>
    public void RefuseBareFrom(double absurd, Unit? taken)
    {
        if (Bare is { } place && Typical >= absurd)
            throw UnitNeeded(place, taken, "too large to be likely");
    }

    /// <summary>
    /// Refuses a column without a unit that is absurd, and far larger than the one it is compared with. Sigmas that
    /// only give proportions may be in any unit, but those of check points must be in the same.
    /// </summary>
    /// <param name="other">The sigmas of the other file.</param>
    /// <param name="absurd">The limit, in the unit that they were converted to.</param>
    /// <param name="taken">The unit that the column is taken to be in, if it is known.</param>
    public void RefuseBareBeside(SigmaColumn other, double absurd, Unit? taken)
    {
        if (Bare is { } place && Typical >= absurd && Typical >= RatioOfUnits * other.Typical)
            throw UnitNeeded(place, taken, $"far larger than those of {other.File.Name}");
    }

    private PlumblineException UnitNeeded(Place place, Unit? taken, string fault)
    {
        string size = $"{Wording.Number(place.Written)} {taken?.Name}".TrimEnd();
        Notice notice = File.Notice(
            "unit-needed",
            $"{place.Name} names no unit, and sigmas of about {size} are {fault}."
        );

        string small = taken?.Quantity == Quantity.Rate ? "mm/yr" : "mm";
        string setting = File.Settings.Units;
        string remedy =
            $"State their unit with {setting} sigma={small} or {setting} sigma={taken?.Name ?? "m"}, "
            + $"or in the header, as in sigma [{small}].";
        return new(notice with { Remedy = remedy, Line = place.Line, Column = place.Index + 1 });
    }

    /// <summary>A column without a unit.</summary>
    /// <param name="Line">The first line that has the typical sigma.</param>
    /// <param name="Index">Its place, from 0.</param>
    /// <param name="Name">What messages call it.</param>
    /// <param name="Written">Its typical sigma, as the file has it.</param>
    public sealed record Place(int Line, int Index, string Name, double Written);
}
