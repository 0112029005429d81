using CsCheck;

namespace Plumbline.Tests.Formats;

public class TableTests : CommandTest
{
    private static readonly string[][] Rows =
    [
        .. File.ReadLines(Benchmarks).Where(line => !line.StartsWith('#')).Select(line => line.Split(',')),
    ];

    private static readonly Dictionary<string, Func<string>> Savings = new()
    {
        ["semicolons and decimal commas"] = () => Joined(";").Replace('.', ','),
        ["tabs"] = () => Joined("\t"),
        ["pipes"] = () => Joined(" | "),
        ["runs of spaces"] = () => Joined("    "),
        ["CR LF"] = () => Joined(",", "\r\n"),
        ["CR"] = () => Joined(",", "\r"),
        ["quotes"] = () => Joined(",", cell: cell => $"\"{cell}\""),
        ["quoted decimal commas"] = () => Joined(",", cell: cell => $"\"{cell.Replace('.', ',')}\""),
        ["thousands"] = () =>
            Joined("\t", cell: cell =>
                NumberText.Plain(cell)?.ToString("#,0.0#########", CultureInfo.InvariantCulture) ?? cell
            ),
        ["German thousands"] = () =>
            Joined(";", cell: cell =>
                NumberText
                    .Plain(cell)
                    ?.ToString(
                        "#,0.0#########",
                        new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "." }
                    )
                ?? cell
            ),
        ["sep line"] = () => "sep=;\n" + Joined(";"),
        ["title, comments and blanks"] = () => "Khartoum survey, 2015\n\n" + Joined(",", ",,,\n\n# checked\n"),
        ["synonyms"] = () =>
            Joined(",")
                .Replace(
                    "id,easting,northing,undulation",
                    "Point ID,East (m),NORTH [m],Geoid Height",
                    StringComparison.Ordinal
                ),
        ["E, N and N"] = () =>
            Joined(",").Replace("id,easting,northing,undulation", "Name,E,N,N", StringComparison.Ordinal),
        ["millimetres"] = () =>
            string.Join(
                '\n',
                Rows.Skip(1)
                    .Select(r => Invariant($"{r[0]},{r[1]},{r[2]},{1000 * NumberText.Plain(r[3])}"))
                    .Prepend("id,x,y,undulation_mm")
            ),
        ["h beside H"] = () =>
            string.Join(
                '\n',
                Rows.Skip(1)
                    .Select(r => Invariant($"{r[0]},{r[1]},{r[2]},380,{380 + NumberText.Plain(r[3])},ok"))
                    .Prepend("id,x,y,H,h,remark")
            ),
        ["a row of units"] = () =>
            Joined(",").Replace("undulation\n", "undulation [m]\n-,m,[m],m\n", StringComparison.Ordinal),
        ["totals"] = () => Joined(",") + "Total,4400000,15700000,23.4\nMean:,490000,1750000,2.6\n",
        ["no header"] = () => string.Join('\n', Rows.Skip(1).Select(row => string.Join(' ', row))),
    };

    public static TheoryData<string, string> Cases =>
        [.. from saving in Savings.Keys from culture in new[] { "en-US", "de-DE", "tr-TR" } select (saving, culture)];

    [Theory, MemberData(nameof(Cases))]
    public void The_example_gives_one_result_however_it_is_saved(string saving, string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        GivesTheExamplesResult(Write("saved.txt", Savings[saving]()));
    }

    [Theory, InlineData("utf-8"), InlineData("utf-16"), InlineData("utf-16BE"), InlineData("windows-1252")]
    public void Any_encoding_keeps_the_ids(string name)
    {
        Encoding encoding = name == "windows-1252" ? TextSource.Western : Encoding.GetEncoding(name);
        Assert.Contains(
            "Brücke",
            GivesTheExamplesResult(
                    Write("saved.csv", Joined(",").Replace("BM03", "Brücke", StringComparison.Ordinal), encoding)
                )
                .Texts("points", "id")
        );
    }

    [Theory]
    [InlineData(
        "xlsx",
        "openpyxl",
        "b = openpyxl.Workbook(); b.active.append(['Notes']); s = b.create_sheet('Data'); [s.append(r) for r in rows]"
    )]
    [InlineData(
        "xls",
        "xlwt",
        "b = xlwt.Workbook(); s = b.add_sheet('Data'); [s.write(i, j, c) for i, r in enumerate(rows) for j, c in enumerate(r)]"
    )]
    public void Workbooks_of_other_programs_are_read(string extension, string module, string fill)
    {
        string path = In($"book.{extension}");
        Outside.Python(
            module,
            $"import sys, {module}\nrows = [['Survey']] + [[c if c[0].isalpha() else float(c) for c in l.strip().split(',')] for l in open(sys.argv[1]) if l[0] != '#']\n{fill}\nb.save(sys.argv[2])",
            Benchmarks,
            path
        );
        GivesTheExamplesResult(path);
        Assert.Contains("Data", Fails(1, "heights", path, "--sheet", "Other"));
        SurvivesMutation(path, mutant => ["heights", mutant, "--covariance", "none"]);
    }

    [Theory]
    [
        InlineData("15°30'36\"N", 15.51),
        InlineData("S 15 30 36", -15.51),
        InlineData("-0:30:00", -0.5),
        InlineData("32d10m30sW", -32.175),
        InlineData("15,5N", 15.5),
        InlineData("15° 30.6′ N", 15.51)
    ]
    public void Angles_are_read_as_people_write_them(string text, double degrees) =>
        Assert.Equal(degrees, AngleText.Parse(text).Value.Degrees, 1e-12);

    [Fact]
    public void Degrees_minutes_and_seconds_in_a_table_keep_their_rows()
    {
        Answer answer = Json(
            "surface",
            Write("dms.csv", "id,lat,lon,z\n007,15°30'00\"N,32°30'00\"W,−1.5\nB,15°45'00\"N,32°00'00\"W,2\n"),
            "--trend",
            "constant"
        );
        Assert.Equal(
            [-32.5, -32, 15.5, 15.75, -1.5, 2],
            [.. answer["points", "lon"], .. answer["points", "lat"], .. answer["points", "value"]]
        );
        Assert.Equal("007", answer.Texts("points", "id")[0]);
    }

    [Fact]
    public void Numbers_are_parsed_to_the_last_bit() =>
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.Int[0, 17])
            .Sample(
                (value, decimals) =>
                {
                    string text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
                    NumberText.Parse(Encoding.UTF8.GetBytes(text), out double parsed);
                    Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), parsed);
                },
                seed: "0000000000aa",
                iter: 20_000,
                threads: 1
            );

    [Theory]
    [InlineData("x,y,z\n1,2,3\n4,5,6\n7,8,oops\n", "line 4, column 3 (z): 'oops' is not a number")]
    [InlineData("x\ty\tz\n1.5\t2\t1,234\n4\t5\t6\n", "--decimal")]
    [InlineData("x,y,z\n1,2,3\n4,5,6,5\n7,8,9\n", "line 3: the row has 4 cells")]
    [InlineData("x,y,rain,snow\n1,2,3,4\n", "could each be the value")]
    [InlineData("lon,lat,z\n10,95,3\n", "not a possible latitude")]
    [InlineData("1,5000.1,7000.2,81.3,TREE\n2,5010.1,7020.2,81.9,KERB\n", "pnezd or penzd")]
    [InlineData("", "empty")]
    public void A_doubtful_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Fails(1, "surface", Write("bad.csv", text)));

    [Fact]
    public void A_missing_value_and_mistaken_axes_get_warnings()
    {
        Assert.Contains(
            "line 11 (BM9)",
            GivesTheExamplesResult(Write("gap.csv", Joined(",") + "BM9,480000,1750000,\n")).Warnings
        );
        Assert.Contains(
            "may be swapped",
            Json(
                "heights",
                Write("swap.csv", Joined(",").Replace("easting,northing", "northing,easting", StringComparison.Ordinal))
            ).Warnings
        );
        Assert.Contains(
            "look like degrees",
            Json("surface", Write("deg.csv", "x,y,z\n32.1,15.1,1\n32.2,15.4,2\n32.5,15.2,4\n32.4,15.3,3\n")).Warnings
        );
        Assert.Contains(
            "far outside",
            Json("heights", Benchmarks, "--at", Write("far.csv", "x,y\n1750000,480000\n")).Warnings
        );
    }

    [Theory]
    [InlineData("terrain/independence-park.asc", "pnezd", 1311, 1455644.371, 538542.57, 681.31)]
    [
        InlineData("terrain/coo_list.csv", "", 161, double.NaN, 0, 0),
        InlineData("subsidence/houston-rates.txt", "", 230, double.NaN, 0, 0),
        InlineData("subsidence/amsterdam-rates.csv", "", 11_564, double.NaN, 0, 0)
    ]
    public void Real_point_files_are_read_whole(
        string name,
        string columns,
        int count,
        double east,
        double north,
        double value
    )
    {
        string path = Outside.Data(name);
        Answer answer = Json([
            "surface",
            path,
            "--covariance",
            "none",
            "--no-validation",
            .. columns == "" ? Array.Empty<string>() : ["--columns", columns],
        ]);
        string text = File.ReadAllText(path);
        double[] last = double.IsNaN(east)
            ? Outside.NumbersIn(text.Contains(';') ? text.Replace(',', '.').Replace(';', ' ') : text)[^1][^3..]
            : [east, north, value];
        Index row = double.IsNaN(east) ? ^1 : 0;
        bool geographic = name.Contains("houston", StringComparison.Ordinal);
        Assert.Equal(count, answer["points"]);
        Close.All(
            last,
            [
                answer["points", geographic ? "lon" : "easting"][row],
                answer["points", geographic ? "lat" : "northing"][row],
                answer["points", "value"][row],
            ],
            0
        );
    }

    [Fact]
    public void Damaged_text_ends_in_a_result_or_a_clear_error()
    {
        SurvivesMutation(Write("plain.csv", Joined(",")), mutant => ["heights", mutant, "--covariance", "none"], 600);
        SurvivesMutation(
            Write("bare.txt", Savings["no header"]()),
            mutant => ["surface", mutant, "-o", In("report.html")],
            60
        );
        SurvivesMutation(GnssPoints, mutant => ["heights", Benchmarks, "--covariance", "none", "--at", mutant], 300);
    }

    private static string Joined(string separator, string end = "\n", Func<string, string> cell = null) =>
        string.Concat(Rows.Select(row => string.Join(separator, row.Select(cell ?? (text => text))) + end));

    private static Answer GivesTheExamplesResult(string path)
    {
        (Answer expected, Answer actual) = (
            Json("heights", Benchmarks, "--at", GnssPoints),
            Json("heights", path, "--at", GnssPoints)
        );
        foreach (string column in new[] { "orthometric", "sigma" })
            Close.All(expected["predictions", column], actual["predictions", column], 1e-7);
        return actual;
    }
}
