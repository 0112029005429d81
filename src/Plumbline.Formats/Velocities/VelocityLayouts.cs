using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Velocities;

/// <summary>Gives roles to the columns of the velocity files that have no usable header.</summary>
internal static class VelocityLayouts
{
    /// <summary>GLOBK's rows have so many numbers before the station's name, which may be a number too.</summary>
    private const int GlobkNumbers = 12;

    /// <summary>A psvelo row has at least a position, a velocity and its two sigmas.</summary>
    private const int FewestPsveloNumbers = 6;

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
        Role?[] layout = LayoutWith(numbers) ?? throw map.Missing("the velocities", "lon,lat,ve,vn,se,sn,corr,id");
        for (int column = 0; column < numbers; column++)
        {
            if (layout[column] is { } role)
                map.Assign(role, column);
        }

        if (numbers < Math.Min(map.Table.ColumnCount, layout.Length))
            map.Assign(Role.Id, numbers);
        map.Table.AddNote(layout == Globk ? "read as GLOBK" : "read as psvelo");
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
