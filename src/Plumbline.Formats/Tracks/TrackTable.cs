using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Formats.Tracks;

/// <summary>Tracks and lists of times as tables.</summary>
internal static class TrackTable
{
    public static TrackFile Read(ColumnMap map, List<Notice> warnings, bool prefersGeographic)
    {
        if (map.IsBlank)
            throw map.Missing("the track", "time,easting,northing,up or time,lat,lon,height");
        bool geographic =
            !(map.Offers(Role.Easting) && map.Offers(Role.Northing))
            || map.Has(Role.Lon)
            || (prefersGeographic && !map.Has(Role.Easting) && map.Offers(Role.Lon) && map.Offers(Role.Lat));
        Role[] position = geographic ? [Role.Lon, Role.Lat] : [Role.Easting, Role.Northing];
        if (!position.All(map.Offers))
            throw map.Missing("the position (easting and northing, or lon and lat)", "easting=HEADER,northing=HEADER");
        foreach (Role role in position)
            map.Require(role);

        // Beside longitudes and latitudes, a height is meant before a local up.
        if (geographic && map.Offers(Role.Up) && !map.Has(Role.Up))
            _ = map.Take(Role.Ellipsoidal, Role.Height);
        bool hasUp = map.Take(Role.Up, Role.Ellipsoidal) || map.Take(Role.Up, Role.Height, Role.Orthometric);
        foreach (Role role in (Role[])[Role.Se, Role.Sn, Role.Su, Role.Sigma])
            map.Take(role);
        (Records records, Timeline times) = ReadTimes(
            map,
            hasUp ? [.. position, Role.Up] : position,
            [Role.Se, Role.Sn, Role.Su, Role.Sigma],
            warnings
        );
        if (!hasUp)
            warnings.Add($"{map.Table.File.Name}: no column is headed as the height, so it is taken as zero.");
        double[][] p =
        [
            .. position.Select(role =>
                records.Numbers(
                    role,
                    geographic ? Unit.Degree : Unit.Metre,
                    x =>
                        Math.Abs(x)
                        <= (
                            role == Role.Lat ? 90
                            : role == Role.Lon ? 360
                            : 1e10
                        ),
                    $"is not a possible {ColumnMap.NameOf(role)}."
                )
            ),
            hasUp
                ? records.Numbers(Role.Up, Unit.Metre, x => Math.Abs(x) < 1e10, "is not a possible height.")
                : new double[records.Count],
        ];
        double[]?[] s =
        [
            .. ((Role[])[Role.Se, Role.Sn, Role.Su])
                .Select(role => records.Has(role) ? role : Role.Sigma)
                .Select(role =>
                    records.Has(role)
                        ? records.Numbers(role, Unit.Metre, x => x is >= 0 and < 1e10, "is not a possible sigma.")
                        : null
                ),
        ];
        Vector3D[] positions = Vectors.Build(records.Count, i => new Vector3D(p[0][i], p[1][i], p[2][i]));
        if (!geographic && positions.All(x => x.Length is > 6.33e6 and < 6.42e6 && Math.Abs(x.Z) > 5e4))
        {
            (positions, geographic) = (
                [
                    .. positions.Select(x =>
                        Grs80.ToGeographic(x) is var (lon, lat, height) ? new Vector3D(lon, lat, height) : default
                    ),
                ],
                true
            );
            map.Table.AddNote("taken as Earth-fixed X, Y and Z");
        }
        return new(
            times,
            positions,
            Vectors.Build(records.Count, i => new Vector3D(
                s[0]?[i] ?? double.NaN,
                s[1]?[i] ?? double.NaN,
                s[2]?[i] ?? double.NaN
            )),
            geographic,
            records.Description
        );
    }

    /// <summary>The times of any track, of a table with a time column, or of a plain list with one on each line. A table also gives its rows.</summary>
    public static (Timeline Times, Records? Rows) ReadTimes(
        InputFile file,
        Func<InputFile, ColumnMap> asTable,
        List<Notice> warnings
    )
    {
        if (TrackFile.ReadOwnFormat(file, warnings) is { } track)
            return (track.Times, null);
        (int Line, string Text)[] lines =
            Workbook.Recognises(file) || file.Extension == ".ibr"
                ? []
                :
                [
                    .. TextSource
                        .Lines(file)
                        .Select(line => (line.Number, line.Text.Trim().Trim('"')))
                        .Where(line => line.Item2 is [not ('#' or '%'), ..]),
                ];
        bool IsTime(string text) => NumberText.Plain(text) is not null || Timeline.Parse(text) is not null;
        if (lines.Length > 0 && IsTime(lines[^1].Text))
        {
            (string header, int first) =
                char.IsAsciiDigit(lines[0].Text[0]) || IsTime(lines[0].Text) ? ("", 0) : (lines[0].Text, 1);
            return (
                Parse(
                    lines.Length - first,
                    i => lines[first + i].Text,
                    null,
                    header,
                    (i, cause) => file.Error(lines[first + i].Line, $"{cause}")
                ),
                null
            );
        }
        ColumnMap map = asTable(file);
        if (map.IsBlank && map.Table.ColumnCount == 1)
            map.Assign(Role.Time, 0);
        (Records records, Timeline times) = ReadTimes(map, [], [], warnings);
        return (times, records);
    }

    private static (Records, Timeline) ReadTimes(ColumnMap map, Role[] required, Role[] optional, List<Notice> warnings)
    {
        Table table = map.Table;
        if (!map.Take(Role.Time) && !map.Take(Role.Time, Role.Epoch))
            throw map.Missing("the time", table.Headings is null ? "time,-" : "time=HEADER");
        int column = map[Role.Time],
            week = Array.FindIndex(table.Headings ?? [], heading =>
                heading.Name.EndsWith("week", StringComparison.OrdinalIgnoreCase) && heading.Role is null
            );
        int date =
            map.Candidates(Role.Epoch) is [var only]
            && Timeline.Parse(table.Text(0, only))?.Form == TimeForm.Calendar
            && Timeline.Parse(table.Text(0, column))?.Form == TimeForm.OfDay
                ? only
                : -1;
        if (
            date < 0
            && map.Candidates(Role.Epoch) is [var unread]
            && table.Headings![unread].Name.Equals("date", StringComparison.OrdinalIgnoreCase)
            && Timeline.Parse(table.Text(0, column))?.Form != TimeForm.Calendar
            && Enumerable.Range(0, table.RowCount).Any(row => table.Text(row, unread) != table.Text(0, unread))
        )
        {
            throw table.Error(
                0,
                unread,
                "these dates cannot be joined to the times. Write them as 2025-07-08, and the times as 19:34:18.5."
            );
        }
        bool isNumber = NumberText.Parse(table[0, column], out _) < Spelling.Missing;
        var records = Records.Read(
            map,
            [Role.Time, .. required],
            optional,
            warnings,
            [.. isNumber ? [column] : Array.Empty<int>(), .. isNumber && week >= 0 ? [week] : Array.Empty<int>()]
        );
        string header = table.Headings?[column].Text ?? "";
        if (!isNumber)
            return (
                records,
                Parse(
                    records.Count,
                    i => date < 0 ? records.Text(i, column) : $"{records.Text(i, date)} {records.Text(i, column)}",
                    null,
                    header,
                    (i, cause) => records.Error(i, Role.Time, cause)
                )
            );
        double[] seconds = records.Numbers(column);
        if (week < 0)
            return (
                records,
                Parse(records.Count, null, seconds, header, (i, cause) => records.Error(i, Role.Time, cause))
            );
        return (
            records,
            Timeline.Of(
                TimeForm.Week,
                Timeline.ScaleIn(header + table.Headings![week].Text),
                [
                    .. records
                        .Numbers(week)
                        .Select(
                            (w, i) =>
                                w is >= 0 and < 1e5 && Math.Abs(seconds[i]) < 1e9
                                    ? ((long)w * Timeline.Week, seconds[i])
                                    : throw records.Error(i, Role.Time, "this is not a GPS week and its seconds.")
                        ),
                ]
            )
        );
    }

    private static Timeline Parse(
        int count,
        Func<int, string>? text,
        double[]? numbers,
        string header,
        Func<int, string, PlumblineException> error
    )
    {
        PlumblineException Bad(int i) =>
            error(
                i,
                $"{Wording.Quote(text?.Invoke(i) ?? $"{numbers![i]}")} is not a time like the first. Write seconds, 19:34:18.5 or 2025-07-08T19:34:18.5."
            );
        if (numbers is not null || NumberText.Plain(text!(0)) is not null)
        {
            Heading heading = Heading.Parse(header);
            double unit = (
                heading.Unit?.Name ?? (heading.Name.EndsWith("ms", StringComparison.OrdinalIgnoreCase) ? "ms" : "s")
            ).ToLowerInvariant() switch
            {
                "s"
                or "sec"
                or "secs"
                or "second"
                or "seconds"
                or "utc"
                or "gps"
                or "gpst"
                or "jst"
                or "tow"
                or "sow"
                or "hhmmss"
                or "hhmmss.ss" => 1,
                "ms" or "msec" or "milliseconds" => 1e-3,
                "us" or "µs" or "usec" => 1e-6,
                "ns" => 1e-9,
                "min" or "minutes" => 60,
                "h" or "hours" => 3600,
                var other => throw error(
                    0,
                    $"{Wording.Quote(other)} is not a known unit of time. Give s, ms, us, ns, min or h."
                ),
            };
            bool ofWeek =
                heading.Name.EndsWith("tow", StringComparison.OrdinalIgnoreCase)
                || heading.Name.EndsWith("sow", StringComparison.OrdinalIgnoreCase);
            double[] seconds = Vectors.Build(count, i =>
                unit * (numbers?[i] ?? NumberText.Plain(text!(i))) is > -1e12 and < 1e12 and var t ? t : throw Bad(i)
            );

            // A clock written as hhmmss never shows 60 to 99, and so jumps by 40 at every minute.
            bool isClock =
                header.Contains("hhmmss", StringComparison.OrdinalIgnoreCase)
                || (
                    unit == 1
                    && seconds.All(t => t is >= 0 and < 240_000 && t % 100 < 60 && t % 10_000 < 6000)
                    && seconds
                        .Zip(seconds.Skip(1))
                        .Count(p => p.Second - p.First is > 40 and < 45 && p.Second % 100 < p.First % 100)
                        is > 0
                            and var jumps
                    && (jumps > 1 || Timeline.ScaleIn(header) == "UTC")
                );
            if (isClock)
                seconds =
                [
                    .. seconds.Select(t => 3600 * Math.Floor(t / 10_000) + 60 * Math.Floor(t % 10_000 / 100) + t % 100),
                ];
            return new Timeline(
                isClock ? TimeForm.OfDay
                    : ofWeek ? TimeForm.OfWeek
                    : TimeForm.Seconds,
                Timeline.ScaleIn(header),
                0,
                seconds
            ).Unwrapped();
        }
        (TimeForm form, _, _, bool isUtc) = Timeline.Parse(text(0)) ?? throw Bad(0);
        return Timeline
            .Of(
                form,
                isUtc ? "UTC" : Timeline.ScaleIn(header),
                Vectors.Build(count, i =>
                    Timeline.Parse(text(i)) is { } t && (t.Form, t.IsUtc) == (form, isUtc)
                        ? (t.Whole, t.Further)
                        : throw Bad(i)
                )
            )
            .Unwrapped();
    }
}
