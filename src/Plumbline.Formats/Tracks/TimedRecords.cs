using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// The usable rows of a table, with their times: from one column, or with a column of dates or weeks.
/// </summary>
internal sealed record TimedRecords(Records Records, Timeline Times)
{
    /// <summary>Seconds beside a week may run on past its end, but not for decades.</summary>
    private const double LargestSecondsOfWeek = 1e9;

    /// <param name="map">The columns.</param>
    /// <param name="required">The roles beside the time that every row must have.</param>
    /// <param name="optional">The roles to read if they have a column.</param>
    /// <param name="notices">Receives the table's warnings.</param>
    public static TimedRecords Read(ColumnMap map, Role[] required, Role[] optional, List<Notice> notices)
    {
        Table table = map.Table;
        if (!map.Take(Role.Time) && !map.Take(Role.Time, Role.Epoch))
            throw map.Missing("the time", table.Headings is null ? "time,-" : "time=HEADER");

        int time = map[Role.Time];
        int? date = DateColumn(map);
        Role[] roles = [Role.Time, .. required];
        if (!NumberText.IsNumber(table[0, time]))
        {
            var records = Records.Read(map, roles, optional, notices);
            return new(records, FromTexts(records, time, date));
        }

        if (WeekColumn(table) is { } week)
        {
            var records = Records.Read(map, roles, optional, notices, time, week);
            return new(records, FromWeeks(records, time, week));
        }

        var timed = Records.Read(map, roles, optional, notices, time);
        return new(timed, ParserOf(timed, time).FromNumbers(timed.Numbers(time)));
    }

    /// <summary>The column of dates that goes with a column of clocks; null if there is none.</summary>
    /// <exception cref="PlumblineException">
    /// There are several dates, and they cannot be joined to the times.
    /// </exception>
    private static int? DateColumn(ColumnMap map)
    {
        if (map.SurestCandidates(Role.Epoch) is not [int date])
            return null;

        Table table = map.Table;
        TimeForm? FormOf(int column) => TimeStamp.Parse(table.Text(0, column))?.Form;
        TimeForm? timeForm = FormOf(map[Role.Time]);
        string firstDate = table.Text(0, date);
        bool isDate =
            FormOf(date) == TimeForm.Calendar
            || ExcelSerial.ToIso(firstDate) is not null
            || DayOrder.Of(Enumerable.Range(0, table.RowCount).Select(row => table.Text(row, date))).ToIso(firstDate)
                != firstDate;
        if (timeForm == TimeForm.OfDay && isDate)
            return date;

        // Dates can be ignored if the times have their own, or if they are all one.
        bool isNamedDate = table.Headings![date].Name.Equals("date", StringComparison.OrdinalIgnoreCase);
        if (!isNamedDate || timeForm == TimeForm.Calendar || !Varies(table, date))
            return null;

        const string Remedy = "Write them as 2025-07-08, and the times as 19:34:18.5.";
        throw table.Error(0, date, "these dates cannot be joined to the times.", Remedy);
    }

    private static bool Varies(Table table, int column)
    {
        string first = table.Text(0, column);
        return Enumerable.Range(0, table.RowCount).Any(row => table.Text(row, column) != first);
    }

    private static int? WeekColumn(Table table)
    {
        static bool NamesWeek(Heading heading) =>
            heading.Role is null && heading.Name.EndsWith("week", StringComparison.OrdinalIgnoreCase);

        int column = Array.FindIndex(table.Headings ?? [], NamesWeek);
        return column < 0 ? null : column;
    }

    private static Timeline FromTexts(Records records, int time, int? date)
    {
        string DateAt(int i, int column) => ExcelSerial.ToIso(records.Text(i, column)) ?? records.Text(i, column);
        string TextAt(int i) =>
            date is { } column ? $"{DateAt(i, column)} {records.Text(i, time)}" : records.Text(i, time);
        return ParserOf(records, time).FromTexts(records.Count, TextAt);
    }

    private static Timeline FromWeeks(Records records, int time, int week)
    {
        double[] seconds = records.Numbers(time);
        double[] weeks = records.Numbers(week);
        var times = new TimelineBuilder();
        for (int i = 0; i < records.Count; i++)
        {
            if (!(TimelineBuilder.IsPossibleWeek(weeks[i]) && Math.Abs(seconds[i]) < LargestSecondsOfWeek))
                throw records.Error(i, Role.Time, "this is not a GPS week and its seconds.");
            times.Add(new GpsWeekTime((long)weeks[i], seconds[i]));
        }

        TimeScale? scale = TimeParser.ScaleIn(HeaderOf(records, time) + HeaderOf(records, week));
        return times.Build(records.Table.File, TimeForm.Week, scale);
    }

    private static TimeParser ParserOf(Records records, int time) =>
        new(records.Table.File, HeaderOf(records, time), (i, cause) => records.Error(i, Role.Time, cause));

    private static string HeaderOf(Records records, int column) => records.Table.Headings?[column].Text ?? "";
}
