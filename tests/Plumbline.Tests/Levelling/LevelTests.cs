using System.Xml.Linq;
using Plumbline.Formats.Tables;
using Plumbline.Levelling;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Levelling;

public class LevelTests : CommandTest
{
    private const string Square = """
        from,to,dh,length
        A,B,1.000,1000
        B,C,2.000,1000
        C,D,-1.500,1000
        D,A,-1.504,1000

        """;

    public static TheoryData<string> Textbook =>
        [
            "Ghilani12_6_Height_fix",
            "Krumm_Height_dyn",
            "Krumm_Height_fix",
            "Niemeier_Height_fix1",
            "Niemeier_Height_free",
        ];

    [Theory, MemberData(nameof(Textbook))]
    public void Textbook_networks_match_the_published_answers(string name)
    {
        string path = Outside.Data($"levelling/textbook/{name}.gkf");
        Answer answer = Json("level", path);

        // Each row has an id, a height, its correction and its sigma in millimetres.
        string[][] published =
        [
            .. File.ReadLines(Path.ChangeExtension(path, "adj"))
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(row => row.Length == 4 && !row[0].StartsWith('#')),
        ];
        int[] rows = [.. published.Select(row => Array.IndexOf(answer.Texts("heights", "id"), row[0]))];
        IEnumerable<double> Published(int column) => published.Select(row => NumberText.Plain(row[column]).Value);

        Close.All(Published(1), rows.Select(i => answer["heights", "height"][i]), 0.5001e-4);
        Close.All(Published(3), rows.Select(i => 1000 * answer["heights", "sigma_scaled"][i]), 0.005001);
    }

    [Theory, MemberData(nameof(Textbook))]
    public void Textbook_networks_match_Gama(string name)
    {
        string path = Outside.Data($"levelling/textbook/{name}.gkf");
        Answer answer = Json("level", path);

        XElement gama = XElement.Load(Path.ChangeExtension(path, "xml"));
        XNamespace ns = gama.Name.Namespace;
        XElement[] lines = [.. gama.Descendants(ns + "height-diff")];
        double Of(XElement within, string element) => (double)within.Descendants(ns + element).First();
        double Redundancy(XElement line) => 1 - Math.Pow(1 - Of(line, "f") / 100, 2);

        Close.All(lines.Select(line => Of(line, "obs") - Of(line, "adj")), answer["observations", "residual"], 1e-9);
        Close.All(lines.Select(Redundancy), answer["observations", "redundancy"], 2e-5);
        Assert.Equal(1, answer["sigma0_ratio"] / (Of(gama, "aposteriori") / Of(gama, "apriori")), 1e-6);
        Assert.Equal(Of(gama, "degrees-of-freedom"), answer["dof"]);
        Assert.Equal(gama.Descendants(ns + "passed").Any(), (bool)answer.Summary["global_test_passed"]);
    }

    [Fact]
    public void Reused_numbers_join_nothing()
    {
        string trimble = Outside.Data("levelling/trimble/PUSH0809.DAT");
        Answer answer = Json("level", trimble, "--fix", "46=100", "--fix", "21=100");
        Assert.Equal(2, answer["dof"]);
        Close.All([0.0008, 0.0385], answer["loops", "misclosure"].Select(Math.Abs).Order(), 2e-4);
    }

    [Fact]
    public void The_parts_of_an_instruments_file_stand_on_its_start_heights()
    {
        string trimble = Outside.Data("levelling/trimble/PUSH0809.DAT");
        Answer held = Json("level", trimble, "--fix", "46=100", "--fix", "21=100");
        Assert.Equal(held["heights", "height"], Json("level", trimble)["heights", "height"]);

        string leica = Outside.Data("levelling/leica/dna03_gsi16.gsi");
        Assert.Matches("2 disconnected parts.*P, S, R and M", Json("level", leica).Warnings);
        Assert.Contains("P, S, R and M", Fails(1, "level", leica, "--fix", "G=10"));
    }

    [Fact]
    public void Intermediate_sights_and_feet_are_read_from_GSI()
    {
        string[] blocks =
        [
            "410001+?......1 ",
            "110002+00000BM1 83..00+00100000 ",
            "110003+00000BM1 32...0+00020000 331.00+00001500 ",
            "110004+00000001 32...0+00020000 332.00+00001000 ",
            "110005+00000001 32...0+00020000 331.01+00005000 ",
            "110006+000 S 12 32...0+00010000 333.00+00000524 ",
            "110007+00000BM2 32...0+00020000 332.06+00020240 ",
        ];
        Answer answer = Json("level", Write("a.gsi", string.Join('\n', blocks)));
        Close.All([100, 100.5, 101.5, 100], answer["heights", "height"], 1e-9);
    }

    [Fact]
    public void German_records_are_read_from_M5()
    {
        static string M5(string info, string a = "", string b = "") =>
            $"For M5|Adr     1|{info, -31}|{a, -22}|{b, -22}|{"", 22}| \n";

        string text =
            M5("TO  Zugbeginn        RVVR     1")
            + M5("KD1        A", "Lr  1.5000 m", "E  20.00 m")
            + M5("KD1        B", "Lv  1.0000 m", "E  20.00 m")
            + M5("KD1        B", "Lv  1.0002 m", "E  20.00 m")
            + M5("KD1        A", "Lr  1.5006 m", "E  20.00 m");
        Close.All([0.5002], Json("level", Write("a.dat", text))["observations", "dh"], 1e-12);
    }

    [Fact]
    public void A_loop_shares_out_its_misclosure()
    {
        Answer answer = Json("level", Write("loop.csv", Square), "--fix", "A=10", "--sigma-km", "2mm");
        Close.All([10, 11.001, 13.002, 11.503], answer["heights", "height"], 1e-12);
        Close.All([0, Math.Sqrt(3) / 1000, 0.002, Math.Sqrt(3) / 1000], answer["heights", "sigma"], 1e-12);
        Assert.Equal(0.25, answer["observations", "redundancy"][0], 1e-6);
        Assert.Equal(-1, answer["observations", "w"][0], 1e-6);
        Assert.Equal(4.1321 * 0.004, answer["observations", "mdb"][0], 1e-6);
        Assert.Equal(0.004, Math.Abs(answer["loops", "misclosure"][0]), 1e-6);
        Assert.Equal(0.02, answer["loops", "tolerance"][0], 1e-6);
    }

    [Fact]
    public void Double_runs_and_traverses_are_checked_too()
    {
        string back = Write("back.csv", "from,to,dh [mm],length_km\nB,A,-1012,1\n");
        Answer answer = Json("level", Write("loop.csv", Square), back, "--fix", "A=10", "--fix", "C=13");
        Assert.Equal(["double-run", "traverse", "loop"], answer.Texts("loops", "kind").Distinct());
        Assert.Contains("12 mm on A > B", answer.Warnings);
    }

    [Fact]
    public void Blunders_are_flagged_and_dropped_only_when_asked()
    {
        LevelLine[] lines = LevelGrid.Lines(new(1), 6, _ => 0);
        foreach (int k in new[] { 25, 36 })
            lines[k] = lines[k] with { Dh = lines[k].Dh + 0.02 };
        string path = Write("grid.csv", "from,to,dh", LevelGrid.TableRows(lines));

        Answer flagged = Json("level", path, "--sigma", "1mm");
        Assert.Equal((2, 25), (flagged["outliers"], flagged["dof"]));
        Assert.Equal(25, flagged["observations", "redundancy"].Sum(), 1e-9);

        Answer dropped = Json("level", path, "--sigma", "1mm", "--reject-outliers");
        Assert.Equal(23, dropped["dof"]);
        Assert.Equal(0.02, dropped["observations", "residual"][25], 0.004);
        Assert.True((bool)dropped.Summary["global_test_passed"]);
    }

    [Fact]
    public void Units_are_converted_or_their_doubt_is_told()
    {
        string inches = Write("a.csv", "from,to,dh [in]\nA,B,12\n");
        Close.All([30.48, 30.7848], Json("level", inches, "--fix", "A=100ft")["heights", "height"], 1e-12);
        Assert.Contains("not a known unit", Json("level", Write("b.csv", "from,to,dh [0.1 mm]\nA,B,12\n")).Warnings);

        string known = Write("known.csv", "id,height [mm],sigma\nA,100000,2\n");
        Assert.Equal(0.002, Json("level", inches, "--points", known)["heights", "sigma"][0], 1e-12);
    }

    [Fact]
    public void Faults_of_the_network_name_the_marks()
    {
        string loop = Write("loop.csv", Square);
        Assert.Contains("X and Y", Fails(1, "level", Write("parts.csv", Square + "X,Y,1,100\n"), "--fix", "A=0"));
        Assert.Contains("--fix: no line reaches 'Q'", Fails(1, "level", loop, "--fix", "Q=0"));
        Assert.Contains("line 6", Fails(1, "level", Write("bad.csv", Square + "A,C,3,\n")));

        string marks = Write("marks.csv", "id,x,y\nA,0,0\nZ,5,5\n");
        Assert.Contains("No line reaches Z", Json("level", loop, "--points", marks, "-o", In("report.html")).Warnings);
    }

    [Theory]
    [InlineData("textbook/Krumm_Height_dyn.gkf")]
    [InlineData("leica/dna_gsi8.gsi")]
    [InlineData("trimble/PUSH0809.DAT")]
    [InlineData("")]
    public void A_damaged_file_ends_in_a_result_or_a_clear_error(string name)
    {
        string sample = name == "" ? Write("loop.csv", Square) : Outside.Data($"levelling/{name}");
        SurvivesMutation(
            sample,
            mutant => ["level", mutant, "--turning-points", "1000-2000", "-o", In("out.json")],
            400
        );
    }

    [Fact]
    public void An_entity_is_never_loaded()
    {
        string xml =
            $"<!DOCTYPE gama-local [<!ENTITY e SYSTEM '{Write("own.txt", "1")}'>]>"
            + "<gama-local><dh from='A' to='B' val='1'>&e;</dh></gama-local>";
        Assert.Contains("not well-formed", Fails(1, "level", Write("a.gkf", xml)));
    }
}
