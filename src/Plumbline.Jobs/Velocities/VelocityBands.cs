using Plumbline.Formats.Grids;
using Plumbline.Formats.Tables;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The names and units under which a velocity field's numbers appear in tables and grids.</summary>
internal static class VelocityBands
{
    public const string VelocityUnit = "mm/yr";
    public const string StrainUnit = "nanostrain/yr";
    public const string RotationUnit = "nrad/yr";

    /// <summary>Those with which people see a velocity or a correlation.</summary>
    public const int Decimals = 2;

    private const int StrainDecimals = 1;

    /// <summary>In the order of <see cref="VelocityField.Bands"/>.</summary>
    public static IReadOnlyList<Band> All => [.. Enum.GetValues<VelocityBand>().Select(Describe)];

    /// <summary>A column of velocities.</summary>
    public static NumberColumn Rate(string name, Func<int, double> value) => new(name, value, VelocityUnit, Decimals);

    /// <summary>Two columns of velocities, whose names end in _east and _north.</summary>
    public static NumberColumn[] Pair(string name, Func<int, HorizontalVelocity> value, string? unit = VelocityUnit) =>
        [
            new($"{name}_east", row => value(row).East, unit, Decimals),
            new($"{name}_north", row => value(row).North, unit, Decimals),
        ];

    /// <summary>One band of each row's prediction.</summary>
    public static NumberColumn ColumnOf(VelocityBand band, Func<int, VelocityPrediction> prediction)
    {
        Band described = Describe(band);
        return new(described.Name, row => prediction(row).ValueOf(band), described.Unit, described.Decimals);
    }

    public static Band Describe(VelocityBand band) =>
        band switch
        {
            VelocityBand.East => OfVelocity("ve"),
            VelocityBand.North => OfVelocity("vn"),
            VelocityBand.Up => OfVelocity("vu"),
            VelocityBand.SigmaEast => OfVelocity("se"),
            VelocityBand.SigmaNorth => OfVelocity("sn"),
            VelocityBand.SigmaUp => OfVelocity("su"),
            VelocityBand.Correlation => new("corr", Unit: null, Decimals),
            VelocityBand.Exx => OfStrain("exx"),
            VelocityBand.SigmaExx => OfStrain("sigma_exx"),
            VelocityBand.Eyy => OfStrain("eyy"),
            VelocityBand.SigmaEyy => OfStrain("sigma_eyy"),
            VelocityBand.Exy => OfStrain("exy"),
            VelocityBand.SigmaExy => OfStrain("sigma_exy"),
            VelocityBand.Rotation => OfStrain("rotation", RotationUnit),
            VelocityBand.SigmaRotation => OfStrain("sigma_rotation", RotationUnit),
            VelocityBand.E1 => OfStrain("e1"),
            VelocityBand.SigmaE1 => OfStrain("sigma_e1"),
            VelocityBand.E2 => OfStrain("e2"),
            VelocityBand.SigmaE2 => OfStrain("sigma_e2"),
            VelocityBand.Azimuth => OfStrain("azimuth", "deg"),
            VelocityBand.SigmaAzimuth => OfStrain("sigma_azimuth", "deg"),
            VelocityBand.Dilatation => OfStrain("dilatation"),
            VelocityBand.SigmaDilatation => OfStrain("sigma_dilatation"),
            VelocityBand.MaxShear => OfStrain("max_shear"),
            VelocityBand.SigmaMaxShear => OfStrain("sigma_max_shear"),
            VelocityBand.SecondInvariant => OfStrain("second_invariant"),
            VelocityBand.SigmaSecondInvariant => OfStrain("sigma_second_invariant"),
            _ => throw new ArgumentOutOfRangeException(nameof(band)),
        };

    private static Band OfVelocity(string name) => new(name, VelocityUnit, Decimals);

    private static Band OfStrain(string name, string unit = StrainUnit) => new(name, unit, StrainDecimals);
}
