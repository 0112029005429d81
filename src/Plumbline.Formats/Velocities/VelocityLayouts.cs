using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Velocities;

/// <summary>Gives roles to the columns of the velocity files that have no usable header.</summary>
internal static class VelocityLayouts
{
    /// <summary>GLOBK's rows have so many numbers before the station's name, which may be a number too.</summary>
    private const int GlobkNumbers = 12;

    /// <summary>A psvelo row has at least a position, a velocity and its two sigmas.</summary>
    private const int FewestPsveloNumbers = 6;

    /// <summary>The share of a column's numbers that must suit its role.</summary>
    private const double LeastShare = 0.75;

    /// <summary>GNSS gives east and north about equally well. Sigmas that differ by more are something else.</summary>
    private const double LargestSigmaRatio = 5;

    private static readonly Role?[] WithoutSigmas = [Role.Lon, Role.Lat, Role.Ve, Role.Vn];

    /// <summary>The input of GMT's psvelo.</summary>
    private static readonly Role?[] Psvelo = [.. WithoutSigmas, Role.Se, Role.Sn, Role.Corr, Role.Id];

    /// <summary>The columns without a role are GLOBK's adjustments to the velocities.</summary>
    private static readonly Role?[] Globk =
    [
        .. WithoutSigmas,
        null,
        null,
        Role.Se,
        Role.Sn,
        Role.Corr,
        Role.Vu,
        null,
        Role.Su,
        Role.Id,
    ];

    /// <summary>Opens a velocity file of any layout as a table.</summary>
    public static ColumnMap Open(InputFile file, TableOptions? options)
    {
        if (PboFile.Recognises(file))
            return ColumnMap.Of(PboFile.Read(file));
        if (options?.Columns is null && MidasFile.Recognises(file))
            return ColumnMap.Of(MidasFile.Read(file));

        ColumnMap map = ColumnMap.Open(file, options);
        int numbers = map.Table.NumericColumns.TakeWhile((column, i) => column == i).Count();
        if (GoesByLayout(map, numbers))
            AssignLayout(map, numbers);
        return map;
    }

    /// <summary>GLOBK's own header names two columns at a time, so it is no guide to the columns below it.</summary>
    private static bool GoesByLayout(ColumnMap map, int numbers)
    {
        if (map.IsPositional || map.Offers(Role.Ve))
            return false;
        return map.Table.Headings is null || (map.Table.Separator == ' ' && numbers >= GlobkNumbers);
    }

    /// <summary>The count of numbers that start a row tells the layout. Any text after them is the name.</summary>
    private static void AssignLayout(ColumnMap map, int numbers)
    {
        if (LayoutWith(numbers) is not { } layout || !IsBorneOut(map.Table, layout, numbers))
            throw map.Missing("the velocities", "lon,lat,ve,vn,se,sn,corr,id or lon,lat,ve,vn,vu,se,sn,su,id");

        for (int column = 0; column < numbers; column++)
        {
            if (layout[column] is { } role)
                map.Assign(role, column);
        }

        if (numbers < Math.Min(map.Table.ColumnCount, layout.Length))
            map.Assign(Role.Id, numbers);
        map.Table.AddNote(layout == Globk ? "read as GLOBK" : "read as psvelo");
    }

    /// <summary>Whether most numbers are what the layout takes them for. A single wrong one gets an error of its own.</summary>
    private static bool IsBorneOut(Table table, Role?[] layout, int numbers)
    {
        double[] Sample(Role role) =>
            Array.IndexOf(layout, role) is >= 0 and int column && column < numbers
                ? ColumnSample.Of(table, column)
                : [];
        bool Mostly(Role role, Func<double, bool> test) =>
            Sample(role) is var values && values.Count(test) >= LeastShare * values.Length;

        double ratio = SigmaColumn.TypicalOf(Sample(Role.Se)) / SigmaColumn.TypicalOf(Sample(Role.Sn));
        return Mostly(Role.Se, sigma => sigma >= 0)
            && Mostly(Role.Corr, correlation => Math.Abs(correlation) <= 1)
            && Mostly(Role.Id, double.IsInteger)
            && ratio is not (> LargestSigmaRatio or < 1 / LargestSigmaRatio);
    }

    private static Role?[]? LayoutWith(int numbers)
    {
        if (numbers >= GlobkNumbers && numbers <= Globk.Length)
            return Globk;
        if (numbers >= FewestPsveloNumbers && numbers <= Psvelo.Length)
            return Psvelo;
        return numbers == WithoutSigmas.Length ? WithoutSigmas : null;
    }
}
