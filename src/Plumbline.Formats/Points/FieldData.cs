using Plumbline.Collocation;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>A table of places with one value each: observations of a field, or points to check it at.</summary>
/// <param name="Points">The rows and their positions.</param>
/// <param name="Values">The values, or the undulations in metres.</param>
/// <param name="Sigmas">Their sigmas, if the file has any.</param>
/// <param name="Unit">The unit of both, if it is known.</param>
internal sealed record FieldData(PointSet Points, double[] Values, double[]? Sigmas, Unit? Unit)
{
    /// <summary>
    /// The geoid keeps within 110 m of the ellipsoid. The rest is room for the offset of a local datum.
    /// </summary>
    private const double LargestUndulation = 120;

    /// <summary>The same columns, as the library takes them.</summary>
    public ScalarData Observations =>
        Screened ?? new(Points.At, Rows.Frozen(Values), Sigmas is null ? null : Rows.Frozen(Sigmas));

    private ScalarData? Screened { get; init; }

    /// <param name="map">The file's columns.</param>
    /// <param name="wanted">What to read of them.</param>
    /// <param name="warnings">Receives the rows skipped, and whatever else looks wrong.</param>
    public static FieldData Read(ColumnMap map, FieldReading wanted, ICollection<Notice> warnings)
    {
        FieldColumns.GuessWithoutHeader(map, wanted);
        map.Follow(wanted.Like?.Points.Records.Map);
        bool geographic = PointSet.TakePosition(map, wanted.PreferGeographic, wanted.Crs);
        FieldData data = ReadKind(map, geographic, wanted, warnings);
        if (data.Points.Records.Has(Role.Value) || wanted.Kind == FieldKind.Undulations)
            UnusedSigmas.Warn(data.Points.Records, Role.Sigma, warnings);
        if (wanted.Kind == FieldKind.Undulations)
            BenchmarkUnits.RequireStated(map, wanted.Like?.Points.Records.Map);
        if (wanted is { Like: { } observed, HasOwnSigmas: false })
            CheckSigmas.RequireComparable(data, observed, wanted.Kind);
        return data;
    }

    /// <summary>The rows that a screening of the <see cref="Observations"/> has kept.</summary>
    public FieldData Take(DataScreening screening)
    {
        IReadOnlyList<int> rows = screening.Rows;
        if (rows.Count == Points.Count)
            return this with { Screened = screening.Data };

        PointSet points = Points with { Records = Points.Records.Take(rows), At = screening.Data.Locations };
        double[]? sigmas = Sigmas is null ? null : Rows.Take(Sigmas, rows);
        return new(points, Rows.Take(Values, rows), sigmas, Unit) { Screened = screening.Data };
    }

    /// <summary>
    /// The number of each row's line, where most rows are vertices of lines; else null. A line is told by one id and
    /// value in rows that follow each other.
    /// </summary>
    public int[]? Lines()
    {
        var lines = new int[Values.Length];
        for (int i = 1; i < lines.Length; i++)
        {
            bool continues = Values[i] == Values[i - 1] && Points.Records.Id(i) == Points.Records.Id(i - 1);
            lines[i] = continues ? lines[i - 1] : lines[i - 1] + 1;
        }

        int lineCount = lines[^1] + 1;
        return 2 * lineCount <= lines.Length ? lines : null;
    }

    private static FieldData ReadKind(ColumnMap map, bool geographic, FieldReading wanted, ICollection<Notice> warnings)
    {
        if (wanted.Kind == FieldKind.Undulations)
            return ReadUndulations(map, geographic, warnings);
        if (wanted.Kind == FieldKind.Values || FieldColumns.OffersValue(map))
            return ReadValues(map, geographic, wanted.Like, warnings);

        PointSet places = PointSet.Read(map, geographic, required: [], optional: [], warnings);
        return new(places, new double[places.Count], Sigmas: null, Unit: null);
    }

    private static FieldData ReadValues(ColumnMap map, bool geographic, FieldData? like, ICollection<Notice> warnings)
    {
        FieldColumns.TakeValue(map, like?.Points.Records.Map);
        Role[] sigmaRoles = FieldColumns.TakeSigmas(map, FieldKind.Values);
        KeepLastEpoch(map);
        PointSet points = PointSet.Read(map, geographic, [Role.Value, .. sigmaRoles], optional: [], warnings);

        Unit? unit = like is null ? map.UnitOf(Role.Value) : like.Unit;
        double[] values = points.Records.Numbers(Role.Value, unit);
        Unit? sigmaUnit = unit ?? UnitOfBareValues(map);
        return new(points, values, CombinedSigmas(points.Records, sigmaRoles, sigmaUnit, Role.Value), unit);
    }

    /// <summary>
    /// What sigmas are converted to where the values name no unit. Heights are in metres, and so are any values beside
    /// a stated unit, as they are for an option. Others, such as displacements, may well share the unit of their sigmas.
    /// </summary>
    private static Unit? UnitOfBareValues(ColumnMap map)
    {
        if (!map.Has(Role.Sigma))
            return null;

        Role? named = map.Table.Headings?[map[Role.Value]].Role;
        bool areHeights = named is Role.Height or Role.Orthometric or Role.Ellipsoidal or Role.Undulation;
        bool isStated = map.StatedFor(Role.Sigma).Length > 0;
        return map.UnitOf(Role.Sigma)?.Quantity switch
        {
            Quantity.Length when areHeights || isStated => Unit.Metre,
            Quantity.Rate when isStated => Unit.MillimetrePerYear,
            _ => null,
        };
    }

    private static FieldData ReadUndulations(ColumnMap map, bool geographic, ICollection<Notice> warnings)
    {
        Role[] sigmaRoles = FieldColumns.TakeSigmas(map, FieldKind.Undulations);
        Role[] heightRoles = FieldColumns.TakeUndulation(map);
        PointSet points = PointSet.Read(map, geographic, [.. heightRoles, .. sigmaRoles], optional: [], warnings);

        Records records = points.Records;
        double[] undulations = Undulations(records);
        double[]? sigmas = CombinedSigmas(records, sigmaRoles, Unit.Metre, heightRoles[0]);
        WarnOfImpossibleUndulation(records, undulations, warnings);
        return new(points, undulations, sigmas, Unit.Metre);
    }

    /// <summary>N as the file gives it, or else N = h − H.</summary>
    private static double[] Undulations(Records records)
    {
        if (records.Has(Role.Undulation))
            return records.Numbers(Role.Undulation, Unit.Metre);

        double[] ellipsoidal = records.Numbers(Role.Ellipsoidal, Unit.Metre);
        double[] levelled = records.Numbers(Role.Orthometric, Unit.Metre);
        return Rows.Map(records.Count, i => ellipsoidal[i] - levelled[i]);
    }

    /// <summary>The one column of sigmas, or the root of the summed squares of two.</summary>
    private static double[]? CombinedSigmas(Records records, Role[] roles, Unit? unit, Role of)
    {
        if (roles.Length == 0)
            return null;

        double[] first = records.Sigmas(roles[0], unit, of);
        if (roles.Length == 1)
            return first;

        double[] second = records.Sigmas(roles[1], unit, of);
        return Rows.Map(first.Length, i => double.Hypot(first[i], second[i]));
    }

    private static void WarnOfImpossibleUndulation(Records records, double[] undulations, ICollection<Notice> warnings)
    {
        int[] odd = Rows.Where(undulations.Length, i => Math.Abs(undulations[i]) > LargestUndulation);
        if (odd is not [int first, ..])
            return;

        const string Bound = "the geoid is nowhere more than 110 m from the ellipsoid";
        Notice notice = records.Table.File.Notice(
            "impossible-undulation",
            records.Line(first),
            $"the undulation is {undulations[first]:0.###} m, while {Bound}."
        );
        warnings.Add(notice with { Remedy = "Check the columns and their units.", Ids = [.. odd.Select(records.Id)] });
    }

    /// <summary>
    /// A table of displacements, as the deformation analysis writes it, holds every epoch, and marks that were set
    /// later than the rest. One field is that of the last epoch, since the first.
    /// </summary>
    private static void KeepLastEpoch(ColumnMap map)
    {
        Table table = map.Table;
        if (map.SurestCandidates(Role.Epoch) is not [int epoch])
            return;
        int since = Array.FindIndex(table.Headings!, heading => heading.Text == "since");
        if (since < 0)
            return;

        int rowCount = table.RowCount;
        string last = table.Text(rowCount - 1, epoch);
        bool Spans(int row, string start) => table.Text(row, epoch) == last && table.Text(row, since) == start;

        string earliest = table.Text(0, since);
        bool anyLastedThroughout = Enumerable.Range(0, rowCount).Any(row => Spans(row, earliest));
        string first = anyLastedThroughout ? earliest : table.Text(rowCount - 1, since);
        table.Keep(row => Spans(row, first));
        if (table.RowCount < rowCount)
            table.AddNote($"only the displacements from {first} to {last}");
    }
}
