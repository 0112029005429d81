using Plumbline.Formats.Tables;
using Plumbline.Levelling;

namespace Plumbline.Formats.Levelling;

/// <summary>Height differences as a table: from, to and dh, with any of sigma, length, setups and epoch.</summary>
internal static class LineTable
{
    /// <summary>Lines that are all shorter than this many metres were probably meant in kilometres.</summary>
    private const double ShortestUsualLength = 10;

    /// <summary>In metres. Even rough levelling has less on a line, and as millimetres it is what the best has.</summary>
    private const double AbsurdSigma = 0.05;

    private static readonly Role[] Required = [Role.From, Role.To, Role.Dh];
    private static readonly Role[] Optional = [Role.Sigma, Role.Length, Role.Setups, Role.Epoch];

    public static LevelFile Read(ColumnMap map)
    {
        TakeColumns(map);
        List<Notice> notices = [];
        Records records = Records.Read(map, Required, Optional, notices);
        LevelLine[] lines = LinesOf(records);
        UnusedSigmas.Warn(records, Role.Sigma, notices);

        InputFile file = map.Table.File;
        if (lines.Max(line => line.Length) < ShortestUsualLength && map.UnitOf(Role.Length) is null)
        {
            Notice notice = file.Notice(
                "lengths-look-like-km",
                $"the lengths are taken as metres, and all are below 10."
            );
            string remedy =
                $"If they are kilometres, give {file.Settings.Units} length=km, or head the column length_km.";
            notices.Add(notice with { Remedy = remedy });
        }

        return new(file, records.Description, new LevelSurvey(lines) { Notices = notices })
        {
            IsInFeet = map.UnitOf(Role.Dh)?.IsAlike(Unit.Foot) == true,
        };
    }

    private static void TakeColumns(ColumnMap map)
    {
        if (map.IsBlank && map.Table.ColumnCount != Required.Length)
            throw map.Missing("the lines", "from,to,dh,length");

        // Without a header, the required columns are the first, as far as the user has not placed them.
        if (map.Table.Headings is null && !map.IsPositional)
        {
            for (int column = 0; column < Required.Length && !map.Has(Required[column]); column++)
                map.Assign(Required[column], column);
        }

        map.Require(Role.From, Role.Backsight);
        map.Require(Role.To, Role.Foresight);
        map.Require(Role.Dh, Role.Value);
        foreach (Role role in Optional)
            map.Take(role);
    }

    private static LevelLine[] LinesOf(Records records)
    {
        double[] dh = records.Numbers(Role.Dh, Unit.Metre);
        double[]? sigmas = Sigmas(records);
        double[]? lengths = PositiveNumbers(records, Role.Length, Unit.Metre);
        double[]? setups = PositiveNumbers(records, Role.Setups, unit: null);
        bool hasEpochs = records.Has(Role.Epoch);
        return Rows.Map(records.Count, LineAt);

        LevelLine LineAt(int i) =>
            new(records.Text(i, Role.From), records.Text(i, Role.To), dh[i])
            {
                Sigma = OptionalColumn.At(sigmas, i),
                Length = OptionalColumn.At(lengths, i),
                Setups = OptionalColumn.At(setups, i),
                Epoch = hasEpochs ? records.Text(i, Role.Epoch) : null,
                File = records.Table.File.Name,
                LineNumber = records.Line(i),
            };
    }

    /// <summary>In metres. A sigma without a unit is in that of its height difference.</summary>
    private static double[]? Sigmas(Records records)
    {
        if (!records.Has(Role.Sigma))
            return null;

        // Unlike a known height, a line cannot have a sigma of zero.
        _ = PositiveNumbers(records, Role.Sigma, Unit.Metre);
        return records.AbsoluteSigmas(of: Role.Dh, AbsurdSigma);
    }

    private static double[]? PositiveNumbers(Records records, Role role, Unit? unit)
    {
        if (!records.Has(role))
            return null;
        string fault = $"is not a possible {ColumnMap.NameOf(role)}: it must be above zero.";
        return records.Numbers(role, unit, value => value > 0, fault);
    }
}
