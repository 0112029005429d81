using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The stations of a velocity file, one for all the rows of each.</summary>
internal sealed record StationData(
    Station[] Stations,
    string[] Ids,
    int[] FirstRows,
    PointSet Rows,
    bool HasSigmas,
    string Description
)
{
    public Locations At => Station.Places(Stations);

    /// <param name="map">The file's columns.</param>
    /// <param name="merges">Whether the rows of one station become one. Check points are compared row by row.</param>
    /// <param name="crs">The system of any projected positions.</param>
    /// <param name="warnings">Receives what was skipped or merged.</param>
    public static StationData Read(ColumnMap map, bool merges, Crs? crs, List<Notice> warnings)
    {
        bool geographic = PointSet.TakePosition(map, preferGeographic: true, crs);
        InputFile file = map.Table.File;
        if (!geographic && crs is not { IsProjected: true })
            throw file.Error(
                $"a plate's rotation needs longitudes and latitudes. Name them with {map.Option}, or give the system of these coordinates with --crs."
            );
        map.Require(Role.Ve);
        map.Require(Role.Vn);
        bool hasSigmas = map.Take(Role.Se) | map.Take(Role.Sn);
        foreach (Role role in hasSigmas ? [Role.Se, Role.Sn] : Array.Empty<Role>())
            map.Require(role);
        foreach (Role role in (Role[])[Role.Corr, Role.Vu, Role.Su])
            map.Take(role);
        PointSet points = PointSet.Read(
            map,
            geographic,
            hasSigmas ? [Role.Ve, Role.Vn, Role.Se, Role.Sn] : [Role.Ve, Role.Vn],
            [Role.Corr, Role.Vu, Role.Su],
            warnings
        );
        (Records records, Locations at) = (
            points.Records,
            geographic ? points.At : crs!.Convert(points.At, geographic: true)
        );

        // A column without a unit, or with a bare length, is in that of the east velocity.
        double Factor(Role role) =>
            (map.UnitOf(role) ?? map.UnitOf(Role.Ve)) switch
            {
                { Quantity: Quantity.Rate } rate => rate.Factor,
                { Quantity: Quantity.Length } length => 1000 * length.Factor,
                _ => 1,
            };
        double[] Rates(Role role) =>
            !records.Has(role)
                ? Vectors.Build(at.Count, _ => double.NaN)
                : Vectors.Scaled(
                    records.Numbers(role, null, v => Math.Abs(v) < 1e5, "is not a possible velocity."),
                    Factor(role)
                );
        foreach (Role role in (Role[])[Role.Ve, Role.Vn, Role.Vu, Role.Se, Role.Sn, Role.Su])
            records.WarnOfUnknownUnit(role, Unit.MillimetrePerYear);
        int floored = 0;
        double[] Sigmas(Role role)
        {
            if (!records.Has(role))
                return Vectors.Build(at.Count, _ => 1.0);
            records.Sigmas(role, null);
            double[] sigmas = Rates(role);
            double least = sigmas.Where(sigma => sigma > 1e-6).DefaultIfEmpty(1).Min();
            floored += role == Role.Su ? 0 : sigmas.Count(sigma => sigma <= 1e-6);
            return
            [
                .. sigmas.Select(sigma =>
                    sigma > 1e-6 ? sigma
                    : role == Role.Su ? double.NaN
                    : least
                ),
            ];
        }
        (double[] ve, double[] vn, double[] vu, double[] se, double[] sn, double[] su) = (
            Rates(Role.Ve),
            Rates(Role.Vn),
            Rates(Role.Vu),
            Sigmas(Role.Se),
            Sigmas(Role.Sn),
            Sigmas(Role.Su)
        );
        double[]? corr = records.Has(Role.Corr)
            ? records.Numbers(
                Role.Corr,
                null,
                c => Math.Abs(c) <= 1,
                "is not a correlation, which lies between -1 and 1."
            )
            : null;
        if (floored > 0)
            warnings.Add(
                $"{file.Name}: {Wording.Count(floored, "sigma")} of zero taken as the smallest of the others."
            );
        if (map.UnitOf(Role.Ve) is null && ve.Concat(vn).Max(Math.Abs) is > 0 and < 0.2)
            warnings.Add(
                $"{file.Name}: the velocities are taken as mm/yr, and all are below 0.2. If they are m/yr, say so in the header: ve [m/yr]."
            );

        // Files of a fixed layout fill an unknown vertical velocity with zeros.
        bool hasVertical = vu.Any(v => Math.Abs(v) > 0);
        Station[] rows = Vectors.Build(at.Count, i => new Station(
            at.East[i],
            at.North[i],
            ve[i],
            vn[i],
            se[i],
            sn[i],
            corr?[i] is >= -1 and var c ? Math.Clamp(c, -0.999, 0.999) : 0,
            hasVertical && su[i] > 0 ? vu[i] : double.NaN,
            su[i]
        ));
        int[][] groups = merges
            ? Station.Group(rows, Vectors.Build(at.Count, i => records.Has(Role.Id) ? records.Id(i) : null))
            : Vectors.Build(at.Count, i => new[] { i });
        string merged =
            groups.Length < rows.Length
                ? $"; {Wording.Count(rows.Length - groups.Length, "repeated row")} merged, leaving {Wording.Count(groups.Length, "station")}"
                : "";
        return new(
            [.. groups.Select(group => Station.Merge(Vectors.Take(rows, group)))],
            [.. groups.Select(group => records.Id(group[0]))],
            [.. groups.Select(group => group[0])],
            points,
            hasSigmas,
            records.Description + merged
        );
    }

    public StationData Take(int[] rows) =>
        this with
        {
            Stations = Vectors.Take(Stations, rows),
            Ids = Vectors.Take(Ids, rows),
            FirstRows = Vectors.Take(FirstRows, rows),
        };
}
