using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Plumbline.Tests.Levelling;

public class LevelTests : CommandTest
{
    private const string Square =
        "from,to,dh,length\nA,B,1.000,1000\nB,C,2.000,1000\nC,D,-1.500,1000\nD,A,-1.504,1000\n";

    [
        Theory,
        InlineData("Ghilani12_6_Height_fix"),
        InlineData("Krumm_Height_dyn"),
        InlineData("Krumm_Height_fix"),
        InlineData("Niemeier_Height_fix1"),
        InlineData("Niemeier_Height_free")
    ]
    public void Textbook_networks_match_the_published_answers_and_Gama(string name)
    {
        string path = Outside.Data($"levelling/textbook/{name}.gkf");
        Answer answer = Json("level", path);
        List<string> ids = [.. answer.Texts("heights", "id")];
        string[][] published =
        [
            .. File.ReadLines(Path.ChangeExtension(path, "adj"))
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(row => row is [not ['#', ..], _, _, _]),
        ];
        Close.All(
            published.Select(row => NumberText.Plain(row[1]).Value),
            published.Select(row => answer["heights", "height"][ids.IndexOf(row[0])]),
            0.5001e-4
        );
        Close.All(
            published.Select(row => NumberText.Plain(row[3]).Value),
            published.Select(row => 1000 * answer["heights", "sigma_scaled"][ids.IndexOf(row[0])]),
            0.005001
        );

        XElement gama = XElement.Load(Path.ChangeExtension(path, "xml"));
        XNamespace ns = gama.Name.Namespace;
        double Of(XElement within, string element) => (double)within.Descendants(ns + element).First();
        Close.All(
            gama.Descendants(ns + "height-diff").Select(line => Of(line, "obs") - Of(line, "adj")),
            answer["observations", "residual"],
            1e-9
        );
        Close.All(
            gama.Descendants(ns + "height-diff").Select(line => 1 - Math.Pow(1 - Of(line, "f") / 100, 2)),
            answer["observations", "redundancy"],
            2e-5
        );
        Assert.Equal(1, answer["sigma0_ratio"] / (Of(gama, "aposteriori") / Of(gama, "apriori")), 1e-6);
        Assert.Equal(
            (Of(gama, "degrees-of-freedom"), gama.Descendants(ns + "passed").Any()),
            (answer["dof"], (bool)answer.Summary["global_test_passed"])
        );
    }

    [
        Theory,
        InlineData("leica/dna03_gsi16.gsi", 48),
        InlineData("leica/dna_gsi8.gsi", 1),
        InlineData("trimble/PUSH0809.DAT", 76)
    ]
    public void Sections_add_up_to_the_instruments_own_heights(string name, int count)
    {
        string path = Outside.Data($"levelling/{name}");
        List<Notice> warnings = [];
        List<Section> sections = LevelFile
            .Read(InputFile.FromPath(path), null, new(new HashSet<string>(), null), warnings)
            .Sections;
        bool leica = name.StartsWith("leica", StringComparison.Ordinal);
        (int Line, double Height)[] own =
        [
            .. File.ReadLines(path)
                .Select(
                    (text, i) =>
                        (
                            i + 1,
                            Regex.Match(
                                text,
                                leica ? @"^\*?11.* 83\.\..8([+-]\d+)" : @"KD1[^#|]*\|\s+\|\s+\|Z\s+([\d.]+)"
                            )
                        )
                )
                .Where(row => row.Item2.Success)
                .Select(row => (row.Item1, NumberText.Plain(row.Item2.Groups[1].Value).Value / (leica ? 1e5 : 1))),
        ];
        Assert.Equal(count, sections.Count);

        // In one file, two stored heights contradict the readings before them: by 0.65 mm, and by a set-up that was deleted.
        int[] contradicted = count == 48 ? [252, 530] : [];
        Assert.Equal(
            count == 48,
            warnings.Any(warning =>
                warning.Message.Contains("readings of the set-ups at lines 252 and 530.", StringComparison.Ordinal)
            )
        );
        foreach (Section section in sections.Except(contradicted.Select(line => sections.Last(s => s.Line <= line))))
        {
            // The instrument rounds each set-up's mean to its last digit.
            int first = Array.FindLastIndex(own, height => height.Line < section.Line);
            Assert.Equal(
                own[first + (int)section.Setups].Height - own[first].Height,
                section.Dh,
                leica ? 1e-5 * (1 + section.Setups / 2) : 1e-4 * (1 + section.Setups / 2)
            );
        }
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
        Answer answer = Json("level", Outside.Data("levelling/trimble/PUSH0809.DAT"));
        Assert.Equal(
            Json("level", Outside.Data("levelling/trimble/PUSH0809.DAT"), "--fix", "46=100", "--fix", "21=100")[
                "heights",
                "height"
            ],
            answer["heights", "height"]
        );
        string leica = Outside.Data("levelling/leica/dna03_gsi16.gsi");
        Assert.Matches("2 disconnected parts.*P, S, R and M", Json("level", leica).Warnings);
        Assert.Contains("P, S, R and M", Fails(1, "level", leica, "--fix", "G=10"));
    }

    [Fact]
    public void Intermediate_sights_feet_and_German_records_are_read()
    {
        string gsi = Write(
            "a.gsi",
            "410001+?......1 \n110002+00000BM1 83..00+00100000 \n110003+00000BM1 32...0+00020000 331.00+00001500 \n110004+00000001 32...0+00020000 332.00+00001000 \n"
                + "110005+00000001 32...0+00020000 331.01+00005000 \n110006+000 S 12 32...0+00010000 333.00+00000524 \n110007+00000BM2 32...0+00020000 332.06+00020240 \n"
        );
        Close.All([100, 100.5, 101.5, 100], Json("level", gsi)["heights", "height"], 1e-9);
        static string M5(string info, string a = "", string b = "") =>
            $"For M5|Adr     1|{info, -31}|{a, -22}|{b, -22}|{"", 22}| \n";
        string dini = Write(
            "a.dat",
            M5("TO  Zugbeginn        RVVR     1")
                + M5("KD1        A", "Lr  1.5000 m", "E  20.00 m")
                + M5("KD1        B", "Lv  1.0000 m", "E  20.00 m")
                + M5("KD1        B", "Lv  1.0002 m", "E  20.00 m")
                + M5("KD1        A", "Lr  1.5006 m", "E  20.00 m")
        );
        Close.All([0.5002], Json("level", dini)["observations", "dh"], 1e-12);
    }

    [Fact]
    public void A_loop_shares_out_its_misclosure()
    {
        Answer answer = Json("level", Write("loop.csv", Square), "--fix", "A=10", "--sigma-km", "2mm");
        Close.All([10, 11.001, 13.002, 11.503], answer["heights", "height"], 1e-12);
        Close.All([0, Math.Sqrt(3) / 1000, 0.002, Math.Sqrt(3) / 1000], answer["heights", "sigma"], 1e-12);
        Close.All(
            [0.25, -1, 4.1321 * 0.004, 0.004, 0.02],
            [
                answer["observations", "redundancy"][0],
                answer["observations", "w"][0],
                answer["observations", "mdb"][0],
                Math.Abs(answer["loops", "misclosure"][0]),
                answer["loops", "tolerance"][0],
            ],
            1e-6
        );
        Answer twice = Json(
            "level",
            In("loop.csv"),
            Write("back.csv", "from,to,dh [mm],length_km\nB,A,-1012,1\n"),
            "--fix",
            "A=10",
            "--fix",
            "C=13"
        );
        Assert.Equal(["double-run", "traverse", "loop"], twice.Texts("loops", "kind").Distinct());
        Assert.Contains("12 mm on A > B", twice.Warnings);
    }

    [Fact]
    public void Blunders_are_flagged_and_dropped_only_when_asked()
    {
        string path = Write(
            "grid.csv",
            "from,to,dh",
            Grids
                .Lines(new(1), 6, _ => 0)
                .Select((line, k) => (FormattableString)$"{line.From},{line.To},{line.Dh + (k is 25 or 36 ? 0.02 : 0)}")
        );
        (Answer flagged, Answer dropped) = (
            Json("level", path, "--sigma", "1mm"),
            Json("level", path, "--sigma", "1mm", "--reject-outliers")
        );
        Assert.Equal((2, 25, 23), (flagged["outliers"], flagged["dof"], dropped["dof"]));
        Assert.Equal(25, flagged["observations", "redundancy"].Sum(), 1e-9);
        Assert.Equal(0.02, dropped["observations", "residual"][25], 0.004);
        Assert.True((bool)dropped.Summary["global_test_passed"]);
    }

    [Fact]
    public void Units_are_converted_or_their_doubt_is_told()
    {
        Close.All(
            [30.48, 30.7848],
            Json("level", Write("a.csv", "from,to,dh [in]\nA,B,12\n"), "--fix", "A=100ft")["heights", "height"],
            1e-12
        );
        Assert.Contains("not a known unit", Json("level", Write("b.csv", "from,to,dh [0.1 mm]\nA,B,12\n")).Warnings);
        Assert.Equal(
            0.002,
            Json("level", In("a.csv"), "--points", Write("known.csv", "id,height [mm],sigma\nA,100000,2\n"))[
                "heights",
                "sigma"
            ][0],
            1e-12
        );
    }

    [Fact]
    public void Faults_of_the_network_name_the_marks()
    {
        string loop = Write("loop.csv", Square);
        Assert.Contains("X and Y", Fails(1, "level", Write("parts.csv", Square + "X,Y,1,100\n"), "--fix", "A=0"));
        Assert.Contains("no line reaches 'Q'", Fails(1, "level", loop, "--fix", "Q=0"));
        Assert.Contains(
            "No line reaches Z",
            Json(
                "level",
                loop,
                "--points",
                Write("marks.csv", "id,x,y\nA,0,0\nZ,5,5\n"),
                "-o",
                In("report.html")
            ).Warnings
        );
        Assert.Contains("line 6", Fails(1, "level", Write("bad.csv", Square + "A,C,3,\n")));
    }

    [
        Theory,
        InlineData("textbook/Krumm_Height_dyn.gkf"),
        InlineData("leica/dna_gsi8.gsi"),
        InlineData("trimble/PUSH0809.DAT"),
        InlineData("")
    ]
    public void A_damaged_file_ends_in_a_result_or_a_clear_error(string name) =>
        SurvivesMutation(
            name == "" ? Write("loop.csv", Square) : Outside.Data($"levelling/{name}"),
            mutant => ["level", mutant, "--turning-points", "1000-2000", "-o", In("out.json")],
            400
        );

    [Fact]
    public void An_entity_is_never_loaded() =>
        Assert.Contains(
            "not well-formed",
            Fails(
                1,
                "level",
                Write(
                    "a.gkf",
                    $"<!DOCTYPE gama-local [<!ENTITY e SYSTEM '{Write("own.txt", "1")}'>]><gama-local><dh from='A' to='B' val='1'>&e;</dh></gama-local>"
                )
            )
        );
}
