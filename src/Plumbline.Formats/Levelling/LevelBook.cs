using Plumbline.Formats.Tables;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// A level book as a table. A row is a position of the staff, with its backsight, intermediate sight or foresight, and a
/// change point has both the first and the last. With from and to, a row is a whole set-up instead.
/// </summary>
internal sealed class LevelBook
{
    /// <summary>In metres. No staff is as long, so larger readings without a unit are in another.</summary>
    private const double LongestStaff = 30;

    /// <summary>So many distances that only ever rise are a chainage.</summary>
    private const int FewestForChainage = 5;

    private static readonly Role[] Sights = [Role.Backsight, Role.Intermediate, Role.Foresight];
    private static readonly Role[] Optional =
    [
        Role.Id,
        Role.Backsight,
        Role.Intermediate,
        Role.Foresight,
        Role.Length,
        Role.Height,
    ];

    private readonly Records records;
    private readonly LevelBookColumns columns;
    private readonly List<FieldBookEntry> entries = [];

    /// <summary>The columns in metres, with NaN for an empty cell.</summary>
    private readonly Dictionary<int, double[]> metres = [];

    private LevelBook(Records records, LevelBookColumns columns)
    {
        this.records = records;
        this.columns = columns;
    }

    private ColumnMap Map => records.Map;

    /// <summary>That of the backsights, or else feet beside reduced levels in feet.</summary>
    private Unit UnitOfReadings =>
        Map.UnitOf(Role.Backsight) is { Quantity: Quantity.Length } named ? named
        : Map.UnitOf(Role.Height) is { } ofLevels && ofLevels.IsAlike(Unit.Foot) ? ofLevels
        : Unit.Metre;

    /// <param name="map">The table.</param>
    /// <param name="columns">Its further columns.</param>
    /// <param name="notices">Receives its warnings.</param>
    public static InstrumentRecord Read(ColumnMap map, LevelBookColumns columns, List<Notice> notices)
    {
        bool hasSetupRows = map.Offers(Role.From) && map.Offers(Role.To) && map.Take(Role.From) && map.Take(Role.To);
        bool namesAreRemarks = !hasSetupRows && !map.Take(Role.Id) && !map.IsFree(0);
        if (!hasSetupRows && !map.Has(Role.Id))
            map.Assign(Role.Id, namesAreRemarks ? RemarkColumn(map) : 0);
        TakeReducedLevel(map);

        Records records = Records.Read(map, hasSetupRows ? [Role.From, Role.To] : [], Optional, notices);
        var book = new LevelBook(records, columns);
        book.Convert();
        book.RequireStaffReadings();
        if (hasSetupRows)
            book.ReadSetups();
        else
            book.ReadPositions(new(namesAreRemarks), notices);

        string format = $"level book ({map.Describe(Optional)}{(columns.Second is null ? "" : "; read twice")})";
        return new(format, book.entries, book.UnitOfReadings.IsAlike(Unit.Foot));
    }

    private static int RemarkColumn(ColumnMap map)
    {
        Table table = map.Table;
        int[] texts = Rows.Where(table.ColumnCount, column =>
            map.IsFree(column) && !table.NumericColumns.Contains(column) && !table.IsEmpty(column)
        );
        return texts is [int only] ? only : throw map.Missing("the name of the point", "id=HEADER");
    }

    /// <summary>Of several, as with one before and one after a correction, the first follows from the readings.</summary>
    private static void TakeReducedLevel(ColumnMap map)
    {
        if (
            !map.Has(Role.Height)
            && map.Candidates(Role.Height).Union(map.Candidates(Role.Orthometric)).Order().ToArray() is [int first, ..]
        )
            map.Assign(Role.Height, first);
    }

    /// <summary>A reading without a unit has that of the backsight. A distance or a level has it only if that is feet.</summary>
    private void Convert()
    {
        Table table = records.Table;
        Unit ofReadings = UnitOfReadings;
        Unit ofOthers = ofReadings.IsAlike(Unit.Foot) ? ofReadings : Unit.Metre;
        void Add(int column, double[] values, Unit? own, Unit usual)
        {
            double factor = (own is { Quantity: Quantity.Length } ? own : usual).Factor;
            metres[column] = Array.ConvertAll(values, value => value * factor);
        }

        foreach (Role role in Optional.Where(role => role != Role.Id && records.Has(role)))
            Add(
                Map[role],
                records.Numbers(Map[role]),
                Map.UnitOf(role),
                role is Role.Length or Role.Height ? ofOthers : ofReadings
            );
        foreach (int column in columns.All())
        {
            bool isReading = column == columns.Second?.Back || column == columns.Second?.Fore;
            Add(column, records.OptionalNumbers(column), table.UnitOf(column), isReading ? ofReadings : ofOthers);
        }

        // No staff is read at its very foot, so a zero fills a cell that is not used.
        foreach (Role role in Sights.Where(records.Has))
            metres[Map[role]] = Array.ConvertAll(metres[Map[role]], value => value == 0 ? double.NaN : value);
    }

    /// <summary>Refuses numbers that cannot be readings of a staff, as they stand.</summary>
    private void RequireStaffReadings()
    {
        Table table = records.Table;
        double[] back = metres[Map[Role.Backsight]];
        double[] fore = metres[Map[Role.Foresight]];
        if (
            table.Separator == ' '
            && Enumerable.Range(0, table.RowCount).Any(row => table.Width(row) < table.ColumnCount)
        )
            throw table.File.Error(
                "bad-file",
                $"its readings do not stand under their headers, so a blank cannot be placed.",
                "Save it as CSV."
            );
        if (SigmaColumn.TypicalOf(back) > LongestStaff)
            throw table.File.Error(
                "unit-needed",
                $"the readings are longer than any staff.",
                $"If they are millimetres, give {table.Settings.Units} backsight=mm."
            );

        // A staff may hang from a roof for some sights, but not for every foresight and no backsight.
        int[] signs = [.. back.Where(double.IsFinite).Zip(fore.Where(double.IsFinite), (b, f) => Math.Sign(b * f))];
        if (signs.Length > 1 && signs.All(sign => sign < 0))
        {
            string remedy =
                $"Write staff readings without a sign. If these are the two runs of each line, name one with {Map.Option} dh=HEADER.";
            throw table.File.Error("bad-file", $"every foresight has the opposite sign to its backsight.", remedy);
        }
    }

    private void ReadPositions(ChangePoints names, List<Notice> notices)
    {
        double?[] lengths = SetupLengths();
        int[] rows = Rows.Where(records.Count, row => Sights.Any(role => At(role, row) is not null));
        (string Label, string Id) point = ("", "");
        string start = "";
        double collimation = 0;
        foreach (int row in rows)
        {
            // A change point may have a row for each of its readings, of which the second needs no name.
            string label = records.Text(row, Role.Id);
            double? sighted = At(Role.Foresight, row) ?? At(Role.Intermediate, row);
            bool startsRun = sighted is null && (row == rows[0] || (label.Length > 0 && label != point.Label));
            if (startsRun)
            {
                entries.Add(new LineStart());
                (point, start, collimation) = ((label, names.StartRun(label, records.Line(row))), label, 0);
            }
            else if (sighted is { } reading)
                point = (label, names.NameOf(label, collimation - reading, records.Line(row), start));

            AddPosition(point.Id, row, lengths);
            collimation += (At(Role.Backsight, row) ?? 0) - (At(Role.Foresight, row) ?? 0);
        }

        int[] unread = [.. Enumerable.Range(0, records.Count).Except(rows).Where(HoldsNumber).Select(records.Line)];
        InputFile file = records.Table.File;
        if (unread.Length > 0)
            notices.Add(file.Skipped("rows-skipped", "skipped, as no column of readings has a value", unread));
        if (names.RenamedLines.Count > 0)
            notices.Add(
                file.Skipped(
                    "point-numbers-reused",
                    "the name of an earlier change point is taken for a new one",
                    names.RenamedLines
                )
            );
    }

    private bool HoldsNumber(int row) =>
        records.OtherColumns.Any(column => NumberText.IsNumeric(records.Text(row, column)));

    private void AddPosition(string id, int row, double?[] lengths)
    {
        AddReadings(Sight.Intermediate, id, row, lengths[row]);
        AddReadings(Sight.Fore, id, row, lengths[row]);
        if (At(Role.Height, row) is { } height)
            entries.Add(new InstrumentHeight(id, height));
        AddReadings(Sight.Back, id, row, lengths.ElementAtOrDefault(row + 1));
    }

    private void ReadSetups()
    {
        for (int row = 0; row < records.Count; row++)
        {
            entries.Add(new LineStart());
            AddReadings(Sight.Back, records.Text(row, Role.From), row, At(Role.Length, row));
            AddReadings(Sight.Fore, records.Text(row, Role.To), row, At(Role.Length, row));
        }
    }

    /// <summary>The length of the set-up that each row is sighted from, which stands beside that set-up's foresight.</summary>
    private double?[] SetupLengths()
    {
        double?[] stated = Rows.Map(records.Count, row => At(Role.Length, row));
        double[] present = [.. stated.OfType<double>()];
        bool isChainage =
            (stated[0] == 0 || present.Length >= FewestForChainage)
            && present.Zip(present.Skip(1)).All(pair => pair.Second > pair.First);

        var lengths = new double?[records.Count];
        double? start = stated[0] ?? 0;
        int first = 0;
        foreach (int row in Rows.Where(records.Count, row => At(Role.Foresight, row) is not null))
        {
            double? length = isChainage ? stated[row] - start : stated[row];
            Array.Fill(lengths, length, first, row + 1 - first);
            (first, start) = (row + 1, stated[row]);
        }
        return lengths;
    }

    private void AddReadings(Sight sight, string id, int row, double? setupLength)
    {
        (Role role, int? second, int? distance) = sight switch
        {
            Sight.Back => (Role.Backsight, columns.Second?.Back, columns.SightDistances?.Back),
            Sight.Fore => (Role.Foresight, columns.Second?.Fore, columns.SightDistances?.Fore),
            _ => (Role.Intermediate, null, columns.SightDistances?.Fore),
        };
        if (At(role, row) is not { } value)
            return;

        var reading = new StaffReading(sight, id, value, records.Line(row))
        {
            Distance = At(distance, row) ?? setupLength / 2,
        };
        entries.Add(reading);
        if (second is { } column)
        {
            // The instrument may have been moved between the two, so one reading cannot stand for both.
            double again = At(column, row) ?? throw records.Error(row, role, "this reading lacks its second one.");
            entries.Add(reading with { Value = again, IsSecond = true });
        }
        else if (columns.Second is not null)
            throw records.Error(row, role, "an intermediate sight cannot be reduced in a book that is read twice.");
    }

    private double? At(Role role, int row) => At(records.Has(role) ? Map[role] : null, row);

    private double? At(int? column, int row) => column is { } present ? OptionalColumn.At(metres[present], row) : null;
}
