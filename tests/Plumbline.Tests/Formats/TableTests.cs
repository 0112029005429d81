using CsCheck;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Tests.Support;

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
        ["thousands"] = () => Joined("\t", cell: cell => Grouped(cell, decimalMark: ".", groupMark: ",")),
        ["German thousands"] = () => Joined(";", cell: cell => Grouped(cell, decimalMark: ",", groupMark: ".")),
        ["sep line"] = () => "sep=;\n" + Joined(";"),
        ["title, comments and blanks"] = () => "Khartoum survey, 2015\n\n" + Joined(",", ",,,\n\n# checked\n"),
        ["synonyms"] = () => Headed("Point ID,East (m),NORTH [m],Geoid Height"),
        ["E, N and N"] = () => Headed("Name,E,N,N"),
        ["millimetres"] = () => Headed("id,x,y,undulation_mm", n => Invariant($"{1000 * n}")),
        ["h beside H"] = () => Headed("id,x,y,H,h,remark", n => Invariant($"380,{380 + n},ok")),
        ["a row of units"] = () => Headed("id,easting,northing,undulation [m]\n-,m,[m],m"),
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
        string text = Joined(",").Replace("BM03", "Brücke", StringComparison.Ordinal);
        Answer answer = GivesTheExamplesResult(Write("saved.csv", text, encoding));
        Assert.Contains("Brücke", answer.Texts("points", "id"));
    }

    [Theory, InlineData("xlsx", "openpyxl"), InlineData("xls", "xlwt")]
    public void Workbooks_of_other_programs_are_read(string extension, string module)
    {
        string script = $"""
            import sys, {module}
            lines = [line.strip().split(',') for line in open(sys.argv[1]) if line[0] != '#']
            rows = [['Survey']] + [[cell if cell[0].isalpha() else float(cell) for cell in line] for line in lines]
            book = {module}.Workbook()
            if '{module}' == 'openpyxl':
                book.active.append(['Notes'])
                sheet = book.create_sheet('Data')
                for row in rows: sheet.append(row)
            else:
                sheet = book.add_sheet('Data')
                for i, row in enumerate(rows):
                    for j, cell in enumerate(row): sheet.write(i, j, cell)
            book.save(sys.argv[2])
            """;
        string path = In($"book.{extension}");
        Outside.Python(module, script, Benchmarks, path);

        GivesTheExamplesResult(path);
        Assert.Contains("Data", Fails(1, "heights", path, "--sheet", "Other"));
        SurvivesMutation(path, mutant => ["heights", mutant, "--covariance", "none"]);
    }

    [Theory]
    [InlineData("15°30'36\"N", 15.51)]
    [InlineData("S 15 30 36", -15.51)]
    [InlineData("-0:30:00", -0.5)]
    [InlineData("32d10m30sW", -32.175)]
    [InlineData("15,5N", 15.5)]
    [InlineData("15° 30.6′ N", 15.51)]
    public void Angles_are_read_as_people_write_them(string text, double degrees) =>
        Assert.Equal(degrees, AngleText.Parse(text).Value.Degrees, 1e-12);

    [Fact]
    public void Degrees_minutes_and_seconds_in_a_table_keep_their_rows()
    {
        string path = Write("dms.csv", "id,lat,lon,z\n007,15°30'00\"N,32°30'00\"W,−1.5\nB,15°45'00\"N,32°00'00\"W,2\n");
        Answer answer = Json("surface", path, "--trend", "constant");
        Assert.Equal([-32.5, 15.5, -1.5], PointAt(answer, 0, "lon", "lat"));
        Assert.Equal([-32, 15.75, 2], PointAt(answer, 1, "lon", "lat"));
        Assert.Equal(2, answer["points"]);
        Assert.Equal("007", answer.Texts("points", "id")[0]);
    }

    [Fact]
    public void Numbers_are_parsed_to_the_last_bit()
    {
        static void Check(double value, int decimals)
        {
            string text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
            NumberText.Parse(Encoding.UTF8.GetBytes(text), out double parsed);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), parsed);
        }
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.Int[0, 17]).Sample(Check, seed: "0000000000aa", iter: 20_000, threads: 1);
    }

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
        string gap = Write("gap.csv", Joined(",") + "BM9,480000,1750000,\n");
        Assert.Contains("line 11 (BM9)", GivesTheExamplesResult(gap).Warnings);

        string swapped = Write("swap.csv", Headed("id,northing,easting,undulation"));
        Assert.Contains("may be swapped", Json("heights", swapped).Warnings);

        string degrees = Write("deg.csv", "x,y,z\n32.1,15.1,1\n32.2,15.4,2\n32.5,15.2,4\n32.4,15.3,3\n");
        Assert.Contains("look like degrees", Json("surface", degrees).Warnings);

        string far = Write("far.csv", "x,y\n1750000,480000\n");
        Assert.Contains("far outside", Json("heights", Benchmarks, "--at", far).Warnings);
    }

    [Fact]
    public void A_real_PNEZD_file_is_read_whole()
    {
        Answer answer = ReadReal(Outside.Data("terrain/independence-park.asc"), "--columns", "pnezd");
        Assert.Equal(1311, answer["points"]);
        Close.All([1455644.371, 538542.57, 681.31], PointAt(answer, 0, "easting", "northing"), 0);
    }

    [Theory]
    [InlineData("terrain/coo_list.csv", 161, "easting", "northing")]
    [InlineData("subsidence/houston-rates.txt", 230, "lon", "lat")]
    [InlineData("subsidence/amsterdam-rates.csv", 11_564, "easting", "northing")]
    public void Real_point_files_are_read_whole(string name, int count, string east, string north)
    {
        string text = File.ReadAllText(Outside.Data(name));
        if (text.Contains(';'))
            text = text.Replace(',', '.').Replace(';', ' ');

        Answer answer = ReadReal(Outside.Data(name));
        Assert.Equal(count, answer["points"]);
        Close.All(Outside.NumbersIn(text)[^1][^3..], PointAt(answer, ^1, east, north), 0);
    }

    [Fact]
    public void Damaged_text_ends_in_a_result_or_a_clear_error()
    {
        string plain = Write("plain.csv", Joined(","));
        string bare = Write("bare.txt", Savings["no header"]());
        SurvivesMutation(plain, mutant => ["heights", mutant, "--covariance", "none"], 600);
        SurvivesMutation(bare, mutant => ["surface", mutant, "-o", In("report.html")], 60);
        SurvivesMutation(GnssPoints, mutant => ["heights", Benchmarks, "--covariance", "none", "--at", mutant], 300);
    }

    private static string Joined(string separator, string end = "\n", Func<string, string> cell = null) =>
        string.Concat(Rows.Select(row => string.Join(separator, row.Select(cell ?? (text => text))) + end));

    /// <summary>The example under another header, and perhaps with other cells made from each undulation.</summary>
    private static string Headed(string header, Func<double, string> undulation = null)
    {
        string Last(string[] row) => undulation?.Invoke(NumberText.Plain(row[3]).Value) ?? row[3];
        return $"{header}\n" + string.Concat(Rows.Skip(1).Select(row => $"{row[0]},{row[1]},{row[2]},{Last(row)}\n"));
    }

    private static string Grouped(string cell, string decimalMark, string groupMark)
    {
        var format = new NumberFormatInfo { NumberDecimalSeparator = decimalMark, NumberGroupSeparator = groupMark };
        return NumberText.Plain(cell)?.ToString("#,0.0#########", format) ?? cell;
    }

    private static Answer ReadReal(string path, params string[] options) =>
        Json(["surface", path, "--covariance", "none", "--no-validation", .. options]);

    private static double[] PointAt(Answer answer, Index row, string east, string north) =>
        [answer["points", east][row], answer["points", north][row], answer["points", "value"][row]];

    private static Answer GivesTheExamplesResult(string path)
    {
        Answer expected = Json("heights", Benchmarks, "--at", GnssPoints);
        Answer actual = Json("heights", path, "--at", GnssPoints);
        foreach (string column in new[] { "orthometric", "sigma" })
            Close.All(expected["predictions", column], actual["predictions", column], 1e-7);
        return actual;
    }
}
