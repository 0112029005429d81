namespace Plumbline.Formats.Levelling;

/// <summary>Height differences as a table: from, to and dh, with any of sigma, length, setups and epoch.</summary>
internal static class SectionTable
{
    public static LevelFile Read(ColumnMap map, List<Notice> warnings)
    {
        Role[] required = [Role.From, Role.To, Role.Dh],
            optional = [Role.Sigma, Role.Length, Role.Setups, Role.Epoch];
        if (map.IsBlank && map.Table.ColumnCount != 3)
            throw map.Missing("the lines", "from,to,dh,length");
        for (
            int column = 0;
            column < 3 && map.Table.Headings is null && !map.IsPositional && !map.Has(required[column]);
            column++
        )
            map.Assign(required[column], column);
        map.Require(Role.From);
        map.Require(Role.To);
        map.Require(Role.Dh, Role.Value);
        foreach (Role role in optional)
            map.Take(role);
        var records = Records.Read(map, required, optional, warnings);
        double[]? Optional(Role role, Unit? unit) =>
            records.Has(role)
                ? records.Numbers(
                    role,
                    unit,
                    value => value > 0,
                    $"is not a possible {ColumnMap.NameOf(role)}: it must be above zero."
                )
                : null;
        (double[] dh, double[]? sigmas, double[]? lengths, double[]? setups) = (
            records.Numbers(Role.Dh, Unit.Metre),
            Optional(Role.Sigma, Unit.Metre),
            Optional(Role.Length, Unit.Metre),
            Optional(Role.Setups, null)
        );
        InputFile file = map.Table.File;
        if (lengths?.Max() < 10 && map.UnitOf(Role.Length) is null)
            warnings.Add(
                $"{file.Name}: the lengths are taken as metres, and all are below 10. If they are kilometres, head the column length_km."
            );

        // A sigma without a unit is in that of its height difference.
        double sigmaUnit = map.UnitOf(Role.Sigma) is null ? map.UnitOf(Role.Dh)?.Factor ?? 1 : 1;
        return new(
            [
                .. Enumerable
                    .Range(0, records.Count)
                    .Select(i => new Section(
                        records.Text(i, Role.From),
                        records.Text(i, Role.To),
                        dh[i],
                        file,
                        records.Line(i)
                    )
                    {
                        Sigma = sigmas?[i] * sigmaUnit ?? double.NaN,
                        Length = lengths?[i] ?? double.NaN,
                        Setups = setups?[i] ?? double.NaN,
                        Epoch = records.Has(Role.Epoch) ? records.Text(i, Role.Epoch) : null,
                    }),
            ],
            records.Description
        )
        {
            IsInFeet = map.UnitOf(Role.Dh)?.Factor is > 0.3 and < 0.31,
        };
    }
}
