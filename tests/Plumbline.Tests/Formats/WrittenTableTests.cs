using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Formats.Tracks;
using Plumbline.Levelling;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

/// <summary>Headers in many languages, and cells, dates and level books as people write them.</summary>
public class WrittenTableTests
{
    [Theory]
    [InlineData("Punto;Este (X);Norte (Y);Altura elipsoidal;Cota ortométrica")]
    [InlineData("Vértice;Leste;Norte;Altitude geométrica (m);Altitude ortométrica (m)")]
    [InlineData("Matricule;Est;Nord;Hauteur ellipsoïdale;Altitude NGF")]
    [InlineData("Punktnr;Rechts;Hoch;Ellipsoidische Höhe;Normalhöhe")]
    [InlineData("Caposaldo;Est;Nord;Quota ellissoidica;Quota ortometrica")]
    [InlineData("Puntnummer;X RD;Y RD;h;NAP hoogte")]
    [InlineData("Nr punktu;Wschód;Północ;Wysokość elipsoidalna;Wysokość normalna")]
    [InlineData("NOKTA NO;Sağa Değer (Y);Yukarı Değer (X);Elipsoit Yüksekliği;Ortometrik Yükseklik")]
    [InlineData("Пункт;Восток, м;Север, м;Высота геодезическая, м;Высота нормальная, м")]
    [InlineData("Nama Titik;Timur;Utara;Tinggi Elipsoid;Tinggi Ortometrik")]
    [InlineData("点号;东坐标Y（米）;北坐标X（米）;大地高;正常高")]
    [InlineData("ＩＤ;Easting_UTM32;Northing UTM 32N;h WGS84;H (m NAVD88)")]
    public void Benchmarks_are_read_in_many_languages(string header)
    {
        BenchmarkFile file = BenchmarkFile.Read(Text($"{header}\nA;1000;2000;150.5;110\nB;1100;2100;151.5;110\n"));

        Assert.Equal(
            ("A", 1000, 2000, 40.5),
            (file.Ids[0], file.Positions.East[0], file.Positions.North[0], file.Undulations.Values[0])
        );
    }

    [Theory]
    [InlineData("Desde;Hasta;Desnivel;Longitud")]
    [InlineData("De;Para;Desnível (m);Distância (m)")]
    [InlineData("von;nach;Höhenunterschied;Länge")]
    [InlineData("Od;Do;Przewyższenie;Długość")]
    [InlineData("起点;终点;高差;距离")]
    [InlineData("backsight;foresight;dh;length")]
    public void Lines_are_read_in_many_languages(string header)
    {
        LevelLine line = LevelFile.Read(Text($"{header}\nA;B;1.5;200\n")).Survey.Lines.Single();

        Assert.Equal(("A", "B", 1.5, 200), (line.From, line.To, line.Dh, line.Length));
    }

    [Theory]
    [InlineData("x,y,est", "1,2,3")]
    [InlineData("x,y,z,cota", "1,2,3,9")]
    [InlineData("x,y,z,Antenna height", "1,2,3,9")]
    [InlineData("X_UTM,Y_UTM,x,y,z", "9,9,1,2,3")]
    public void A_foreign_or_partial_name_yields_to_a_plain_one(string header, string row)
    {
        PointFile file = PointFile.Read(Text($"{header}\n{row}\n"));

        Assert.Equal((1, 2, 3), (file.Positions.East[0], file.Positions.North[0], file.Observations.Values[0]));
    }

    [Fact]
    public void Units_in_cells_are_converted_and_must_be_in_all_or_none()
    {
        LevelFile file = LevelFile.Read(Text("from,to,dh,length\n10m,20m,1.5 m,0.2 km\n20m,30m,-250mm,300 m\n"));

        Close.All(
            [1.5, -0.25, 200, 300],
            [.. file.Survey.Lines.Select(line => line.Dh), .. file.Survey.Lines.Select(line => line.Length.Value)],
            1e-12
        );
        Assert.Equal("10m", file.Survey.Lines[0].From);
        Assert.Throws<PlumblineException>(() => LevelFile.Read(Text("from,to,dh\nA,B,1.5\nB,C,250 mm\n")));
        Assert.Throws<PlumblineException>(() => LevelFile.Read(Text("from,to,dh\nA,B,250 mm\nB,C,1.5\n")));
    }

    [Theory]
    [InlineData("50 51 -9999 52", 3)]
    [InlineData("50 51 -999.9 9999", 2)]
    [InlineData("50 1.70141e38 -32768 52", 2)]
    [InlineData("-950 -999 -1010 -980", 4)]
    [InlineData("9990 9999 9980 9985", 4)]
    [InlineData("5 999 7 8", 4)]
    [InlineData("101 -99.99 103 102", 3)]
    [InlineData("-20 -99.99 -130 -60", 4)]
    public void A_placeholder_is_one_only_where_it_lies_apart(string values, int kept)
    {
        string rows = string.Concat(values.Split(' ').Select((value, i) => $"{i},{i * i},{value}\n"));

        Assert.Equal(kept, PointFile.Read(Text($"x,y,z\n{rows}")).Ids.Count);
    }

    [Theory]
    [InlineData("11,48\n0,0\n11.1,48.1", 2)]
    [InlineData("-5,-5\n0,0\n5,5", 3)]
    public void The_origin_is_a_placeholder_only_far_from_the_rest(string rows, int kept) =>
        Assert.Equal(kept, PositionFile.Read(Text($"lon,lat\n{rows}\n")).Ids.Count);

    [Theory]
    [InlineData("Latitud (Sur);Longitud (Oeste)", -23, -66)]
    [InlineData("Lintang (LS);Bujur (BT)", -23, 66)]
    [InlineData("Latitud Norte;Longitude (O)", 23, -66)]
    [InlineData("Breite;Länge (O)", 23, 66)]
    [InlineData("Latitude (d m s);Longitude (positive west)", 23, -66)]
    [InlineData("Latitude (N/S);Longitude (west negative)", 23, 66)]
    public void A_header_says_which_way_an_angle_counts(string header, double lat, double lon)
    {
        var at = PositionFile.Read(Text($"{header}\n23;66\n")).Positions;

        Assert.Equal((lon, lat), (at.East[0], at.North[0]));
    }

    [Theory]
    [InlineData(",,,Height (ft),\nid,x,y,Ellipsoidal,Orthometric")]
    [InlineData("id,x,y,Ellipsoid height in ft,\"Ortho Height (NAVD88, ft)\"")]
    [InlineData("Punto,Este,Norte,h (pies),H (pies)")]
    public void A_unit_is_found_wherever_a_header_has_it(string header) =>
        Assert.Equal(
            3.048,
            BenchmarkFile.Read(Text($"{header}\nA,1,2,110,100\nB,3,4,111,101\n")).Undulations.Values[0],
            9
        );

    [Theory]
    [InlineData("From  To     dh\nA     BM 1   1.5\nA     BM 2   0.5", "BM 2")]
    [InlineData("From  To     dh\nBM 0  BM 1   1.5\nBM 0  BM 2   0.5", "BM 2")]
    [InlineData("Point   BS    IS    FS\nA       2.5\nP             1.0\nBM 2                2.0", "BM 2")]
    [InlineData("Point   BS    IS    FS\nA       2.5\nP       1.5         1.0\nB                   1.0", "B")]
    [InlineData("Point,BS,Int,FS\nA,2.5,0,0\nP,0,1.0,0\nB,0,0,2.0", "B")]
    [InlineData("Point,BS,FS\nA,2.5,\nTP,1.5,1.0\nTP,,1.0", "TP (line 4)")]
    [InlineData("BS,FS,Remarks\n2.5,,A\n1.5,1.0,peg\n,1.0,peg", "peg (line 4)")]
    public void Names_stay_whole_and_readings_in_their_columns(string table, string last)
    {
        IReadOnlyList<LevelLine> lines = LevelFile.Read(Text(table)).Survey.Lines;

        Close.All([1.5, 0.5], lines.Select(line => line.Dh), 1e-12);
        Assert.Equal(last, lines[^1].To);
    }

    [Theory]
    [InlineData("Point,BS (+),FS (-)\nA,+1.5,\nP,+1.4,-1.0\nB,,-1.3")]
    [InlineData("From,To,Fore,Back\nA,B,1.234,-1.235\nB,C,-0.5,0.501")]
    public void Signed_numbers_are_not_taken_for_staff_readings(string table) =>
        Assert.Contains("opposite sign", Assert.Throws<PlumblineException>(() => LevelFile.Read(Text(table))).Message);

    [Theory]
    [InlineData("115959.00", "120001.00")]
    [InlineData("1713000000000", "1713000002000")]
    [InlineData("20240413115959", "20240413120001")]
    public void Times_that_are_only_digits_are_read_as_they_are_meant(string first, string second)
    {
        var times = TrackFile.Read(Text($"time,x,y,z\n{first},0,0,0\n{second},1,1,1\n")).Track.Times;

        Assert.Equal(2, times.Seconds[1] - times.Seconds[0], 6);
    }

    [Fact]
    public void Fixed_widths_keep_names_whole_and_blank_cells_in_their_place()
    {
        const string Table = """
            name           x      y    note      z
            Old Mill    10.0   20.0     1.5   30.0
            Gate        11.0   21.0           31.0
            Top of Hill 12.0   22.0     2.5   32.0
            """;

        PointFile file = PointFile.Read(Text(Table));

        Assert.Equal(["Old Mill", "Gate", "Top of Hill"], file.Ids);
        Assert.Equal([30, 31, 32], file.Observations.Values);
    }

    [Theory]
    [InlineData("time", "12/05/2024 23:59:59", "13/05/2024 00:00:01")]
    [InlineData("time", "5/12/2024 23:59:59", "5/13/2024 00:00:01")]
    [InlineData("time", "45424.999988426", "45425.000011574")]
    [InlineData("date,time", "45424,23:59:59", "45425,00:00:01")]
    [InlineData("Averaging start", "2024-05-13 01:59:59.0 UTC+02:00", "2024-05-13 02:00:01.0 UTC+02:00")]
    public void Dates_of_a_track_are_settled_by_any_row(string header, string first, string second)
    {
        var times = TrackFile.Read(Text($"{header},x,y,z\n{first},0,0,0\n{second},1,1,1\n")).Track.Times;

        Assert.Equal(SecondsSince1980(new(2024, 5, 12, 23, 59, 59)), times.Origin + times.Seconds[0], 3);
        Assert.Equal(2, times.Seconds[1] - times.Seconds[0], 3);
    }

    [Theory]
    [InlineData("100000", "090524", 3 * 86_400 - 1)]
    [InlineData("230000", "060524", 13 * 3600 - 1)]
    [InlineData("080000", "070524", 22 * 3600 - 1)]
    public void Days_pass_in_the_gap_of_a_log(string clock, string date, double gap)
    {
        static string Epoch(string clock, string date) =>
            $"$GNGGA,{clock},4806.0,N,01130.0,E,4,12,0.8,500.0,M,47.0,M,1.0,0000\n$GNRMC,{clock},A,,,,,,,{date},,\n";

        var times = TrackFile
            .Read(Text(Epoch("100000", "060524") + Epoch("100001", "060524") + Epoch(clock, date)))
            .Track.Times;

        Assert.Equal(gap, times.Seconds[2] - times.Seconds[1]);
    }

    [Theory]
    [InlineData("id,BS,FS,dist\nA,1.5,,\n1,1.4,1.0,40\nB,,1.2,60")]
    [InlineData("id,BS,FS,dist\nA,1.5,,0\n1,1.4,1.0,40\nB,,1.2,100")]
    [InlineData("id,BS,FS,BS dist,FS dist\nA,1.5,,15,\n1,,1.0,,25\n,1.4,,30,\nB,,1.2,,30")]
    [InlineData("Matricule,AR 1,AV 1,DIST1,AR 2,AV 2\nA,1.5,,,1.6,\n1,1.4,1.0,40,1.3,1.1\nB,,1.2,60,,1.1")]
    [InlineData("from,to,backsight [mm],foresight [mm],length\nA,1,1500,1000,40\n1,B,1400,1200,60")]
    public void A_level_book_is_read_in_every_layout(string book)
    {
        IReadOnlyList<LevelLine> lines = LevelFile.Read(Text(book)).Survey.Lines;

        Assert.Equal(["A to 1", "1 to B"], lines.Select(line => line.Name));
        Close.All(
            [0.5, 0.2, 40, 60],
            [.. lines.Select(line => line.Dh), .. lines.Select(line => line.Length.Value)],
            1e-12
        );
    }

    [Fact]
    public void The_reduced_levels_of_a_book_are_checked()
    {
        const string Book = "Station,BS,IS,FS,RL\nA,1.5,,,10\nS,,1.2,,10.3\nB,,,1.0,10.5\n";

        Assert.Empty(LevelFile.Read(Text(Book)).Notices);
        Assert.Equal(3, LevelFile.Read(Text(Book.Replace("10.3", "10.4"))).Notices.Single().Line);
    }

    [Fact]
    public void A_blunder_in_a_second_reading_is_named() =>
        Assert.Equal(
            "second-readings-differ",
            LevelFile.Read(Text("id,BS 1,FS 1,BS 2,FS 2\nA,1.5,,1.6,\nB,,1.0,,1.2\n")).Notices.Single().Code
        );

    [Fact]
    public void StarNet_gives_units_sigmas_and_setups()
    {
        const string Data =
            ".UNITS FeetInt\nC A 50 60 100 ! ! 0.01 'brass cap\nL A-B 1.0 3 0.002\n.DATA OFF\nL A-C 9.0 2\n.DATA ON\nD A-B 50\n";

        LevelFile file = LevelFile.Read(Text(Data));

        LevelLine line = file.Survey.Lines.Single();
        Close.All(
            [0.3048, 3, 0.0006096, 30.48],
            [line.Dh, line.Setups.Value, line.Sigma.Value, file.Survey.Marks[0].Height.Value],
            1e-12
        );
        Assert.Equal("observations-left-out", file.Notices.Single().Code);
    }

    [Fact]
    public void Opening_lines_are_skipped_and_the_others_keep_their_numbers()
    {
        var error = Assert.Throws<PlumblineException>(() =>
            PointFile.Read(Text("1,2,3\r\nx,y,z\r\n1,2,3\r\n4,5,six\r\n7,8,9"), new TableOptions { Skip = 1 })
        );

        Assert.Equal(4, error.Notice.Line);
    }

    private static double SecondsSince1980(DateTime time) => (time - new DateTime(1980, 1, 6)).TotalSeconds;

    private static InputFile Text(string text) => InputFile.FromBytes("table.csv", Encoding.UTF8.GetBytes(text));
}
