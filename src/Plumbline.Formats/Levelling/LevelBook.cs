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

    /// <param name="map">The table.</param>
    /// <param name="columns">Its further columns.</param>
    /// <param name="notices">Receives its warnings.</param>
    public static InstrumentRecord Read(ColumnMap map, LevelBookColumns columns, List<Notice> notices)
    {
        bool hasSetupRows = map.Offers(Role.From) && map.Offers(Role.To) && map.Take(Role.From) && map.Take(Role.To);
        if (!hasSetupRows && !map.Take(Role.Id))
            map.Assign(Role.Id, map.IsFree(0) ? 0 : throw map.Missing("the name of the point", "id=HEADER"));
        TakeReducedLevel(map);

        Records records = Records.Read(map, hasSetupRows ? [Role.From, Role.To] : [], Optional, notices);
        var book = new LevelBook(records, columns);
        book.Convert();
        if (hasSetupRows)
            book.ReadSetups();
        else
            book.ReadPositions();

        string format = $"level book ({map.Describe(Optional)}{(columns.Second is null ? "" : "; read twice")})";
        return new(format, book.entries, map.UnitOf(Role.Backsight)?.IsAlike(Unit.Foot) == true);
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
        Unit ofReadings = Map.UnitOf(Role.Backsight) is { Quantity: Quantity.Length } named ? named : Unit.Metre;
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

        if (SigmaColumn.TypicalOf(metres[Map[Role.Backsight]]) > LongestStaff)
        {
            string remedy = $"If they are millimetres, give {table.Settings.Units} backsight=mm.";
            throw table.File.Error("unit-needed", $"the readings are longer than any staff.", remedy);
        }
    }

    private void ReadPositions()
    {
        double?[] lengths = SetupLengths();
        string id = "";
        for (int row = 0; row < records.Count; row++)
        {
            // A change point may have a row for each of its readings, of which the second needs no name.
            bool isBacksightAlone = At(Role.Foresight, row) is null && At(Role.Intermediate, row) is null;
            string own = records.Text(row, Role.Id);
            bool continues = isBacksightAlone && (own.Length == 0 || own == id) && entries.Count > 0;
            id =
                continues ? id
                : own.Length > 0 ? own
                : $"line {records.Line(row)}";

            if (isBacksightAlone && !continues && At(Role.Backsight, row) is not null)
                entries.Add(new LineStart());
            AddReadings(Sight.Intermediate, id, row, lengths[row]);
            AddReadings(Sight.Fore, id, row, lengths[row]);
            if (At(Role.Height, row) is { } height)
                entries.Add(new InstrumentHeight(id, height));
            AddReadings(Sight.Back, id, row, lengths.Skip(row + 1).FirstOrDefault());
        }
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
