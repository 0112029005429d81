using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Velocities;

namespace Plumbline.Formats.Velocities;

/// <summary>Turns the rows of a velocity table into stations, in mm/yr.</summary>
internal static class StationRows
{
    /// <summary>A larger number is no velocity of the ground in any unit, and is probably a coordinate.</summary>
    private const double LargestNumber = 1e5;

    /// <summary>In mm/yr. A sigma as large as this, and larger than every velocity, is in another unit than they.</summary>
    private const double AbsurdSigma = 50;

    private const double MillimetresPerMetre = 1000;

    private static readonly Role[] Optional = [Role.Corr, Role.Vu, Role.Su];
    private static readonly Role[] InRateUnits = [Role.Ve, Role.Vn, Role.Vu, Role.Se, Role.Sn, Role.Su];

    /// <summary>Finds the columns and the usable rows. One horizontal sigma calls for the other.</summary>
    public static PointSet Find(ColumnMap map, bool isGeographic, ICollection<Notice> notices)
    {
        map.Require(Role.Ve);
        map.Require(Role.Vn);
        bool hasSigmaEast = map.Take(Role.Se);
        bool hasSigmaNorth = map.Take(Role.Sn);
        Role[] sigmas = hasSigmaEast || hasSigmaNorth ? [Role.Se, Role.Sn] : [];
        foreach (Role role in sigmas)
            map.Require(role);
        foreach (Role role in Optional)
            map.Take(role);
        PointSet points = PointSet.Read(map, isGeographic, [Role.Ve, Role.Vn, .. sigmas], Optional, notices);
        UnusedSigmas.Warn(points.Records, hasSigmaEast && map.Has(Role.Vu) ? Role.Su : Role.Se, notices);
        return points;
    }

    /// <param name="records">The usable rows.</param>
    /// <param name="positions">Their longitudes and latitudes.</param>
    public static VelocityStation[] Read(Records records, Locations positions)
    {
        foreach (Role role in InRateUnits)
            records.WarnOfUnknownUnit(role, Unit.MillimetrePerYear);

        double[] east = Rates(records, Role.Ve);
        double[] north = Rates(records, Role.Vn);
        double[]? up = UpwardRates(records);
        double[]? sigmaEast = Sigmas(records, Role.Se);
        double[]? sigmaNorth = Sigmas(records, Role.Sn);
        double[]? sigmaUp = Sigmas(records, Role.Su);
        double[]? correlations = Correlations(records);
        if (sigmaEast is not null)
            RefuseBareSigmas(records, sigmaEast, fastest: east.Concat(north).Max(Math.Abs));

        VelocityStation StationAt(int i)
        {
            var position = new GeographicPosition(positions.East[i], positions.North[i]);
            bool lacksSigmaUp = sigmaUp is not null && double.IsNaN(sigmaUp[i]);
            return new(records.Id(i), position, east[i], north[i])
            {
                SigmaEast = sigmaEast?[i],
                SigmaNorth = sigmaNorth?[i],
                Correlation = Cell(correlations, i) ?? 0,
                Up = lacksSigmaUp ? null : Cell(up, i),
                SigmaUp = Cell(sigmaUp, i),
            };
        }
        return Rows.Map(records.Count, StationAt);
    }

    /// <summary>Null where the column is missing or the cell is empty.</summary>
    private static double? Cell(double[]? column, int row) =>
        column is null || double.IsNaN(column[row]) ? null : column[row];

    private static double[] Rates(Records records, Role role)
    {
        double[] numbers = records.Numbers(role, unit: null, IsPossibleRate, "is not a possible velocity.");
        double factor = ToMillimetresPerYear(records.Map, role);

        // Adding zero turns a file's −0.00 into 0.
        return Array.ConvertAll(numbers, number => number * factor + 0.0);
    }

    private static bool IsPossibleRate(double number) => Math.Abs(number) < LargestNumber;

    /// <summary>A column without a unit is in that of the east velocity, and a bare length is meant per year.</summary>
    private static double ToMillimetresPerYear(ColumnMap map, Role role) =>
        (map.UnitOf(role) ?? map.UnitOf(Role.Ve)) switch
        {
            { Quantity: Quantity.Rate } rate => rate.Factor,
            { Quantity: Quantity.Length } length => MillimetresPerMetre * length.Factor,
            _ => 1,
        };

    /// <summary>Files of a fixed layout fill the column with zeros where no upward velocity is known.</summary>
    private static double[]? UpwardRates(Records records)
    {
        if (!records.Has(Role.Vu))
            return null;
        double[] rates = Rates(records, Role.Vu);
        return rates.Any(rate => Math.Abs(rate) > 0) ? rates : null;
    }

    private static double[]? Sigmas(Records records, Role role)
    {
        if (!records.Has(role))
            return null;

        // This call only refuses a negative sigma, as it does not know the rules for the units of velocities.
        _ = records.Sigmas(role, unit: null);
        return Rates(records, role);
    }

    /// <summary>Sigmas in mm/yr beside velocities in m/yr would take the unit of those, and grow a thousandfold.</summary>
    private static void RefuseBareSigmas(Records records, double[] sigmas, double fastest)
    {
        if (ToMillimetresPerYear(records.Map, Role.Se) > 1)
            SigmaColumn
                .Of(records, Role.Se, sigmas)
                .RefuseBareFrom(Math.Max(AbsurdSigma, fastest), records.Map.UnitOf(Role.Ve));
    }

    private static double[]? Correlations(Records records)
    {
        const string Fault = "is not a correlation, which lies between -1 and 1.";
        return records.Has(Role.Corr) ? records.Numbers(Role.Corr, unit: null, c => Math.Abs(c) <= 1, Fault) : null;
    }
}
