using System.Text.RegularExpressions;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs;
using Plumbline.Sheet;
using Plumbline.Sheet.Spreadsheets;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Release;

/// <summary>What every later release must keep.</summary>
public class ContractTests : CommandTest
{
    private static readonly string[] Runs =
    [
        "heights khartoum/benchmarks.csv --at khartoum/gnss-points.csv --check khartoum/benchmarks.csv "
            + "--grid 9000 --contours 0.2 --compare --reject-outliers",
        "surface terrain/spots.csv --at quay/unlevelled.csv --check terrain/spots.csv --covariance gaussian",
        "surface terrain/spots.csv --estimate helmert",
        "surface stockpile/survey.csv --breakline-codes TOE,TOP --method tin --boundary hull --crs 25832",
        "surface terrain/spots.csv --covariate id --transform log --covariance gaussian",
        "volume stockpile/survey.csv --base 100 --boundary stockpile/toe.csv",
        "surface mine/subsidence.csv --method stepwise --noise-sigma 1 --grid 900",
        "regress khartoum/benchmarks.csv --y undulation --x easting,northing --at khartoum/gnss-points.csv",
        "level quay/1998.csv --fix P1=0 --points quay/marks.csv",
        "deform dam/levelling.csv --points dam/marks.csv --method collocation --at dam/marks.csv",
        "deform quay/1998.csv quay/2008.csv --sigma 0.2mm --method total --points quay/marks.csv --at quay/unlevelled.csv --simulate 10",
        "design mine/subsidence.csv --noise-sigma 1",
        "design mine/subsidence.csv --method variance --add 1",
        "design terrain/spots.csv --method control",
        "velocity fault/stations.vel --grid 1 --check fault/stations.vel --compare",
        "trajectory scanner/antenna.csv --at scanner/scan-times.csv --check scanner/antenna.csv --antenna-offset 0.3,0,0 --compare",
    ];

    [Fact]
    public void Commands_options_and_JSON_keys_are_all_still_there()
    {
        SortedSet<string> found = new(StringComparer.Ordinal);
        foreach (string command in Job.All.Select(job => job.Name).Append("sheet"))
            found.UnionWith(
                Regex
                    .Matches(Run(command, "--help").Output, @"^  (?:-\S+, )*(--[a-z-]+)", RegexOptions.Multiline)
                    .Select(option => $"{command} option {option.Groups[1]}")
            );
        found.UnionWith(
            from job in Job.All
            from option in job.Options
            from choice in option.Choices
            select $"{job.Name} {option.Name} {choice}"
        );
        foreach (string[] words in Runs.Select(run => run.Split(' ')))
        {
            Answer answer = Json([
                .. words.Select(word => word.Contains('/', StringComparison.Ordinal) ? Outside.Example(word) : word),
            ]);
            Assert.Equal(
                ["format", "command", "summary", "tables", "warnings", "notices"],
                answer.Root.AsObject().Select(part => part.Key)
            );
            found.UnionWith(answer.Summary.AsObject().Select(entry => $"{words[0]} summary {entry.Key}"));
            found.UnionWith(
                from table in answer.Root["tables"].AsObject()
                from row in table.Value.AsArray().Take(1)
                from cell in row.AsObject()
                select $"{words[0]} table.{table.Key} {cell.Key}"
            );
        }

        // A line of the fixture is a command, a part of it, and that part's names.
        string[] promised =
        [
            .. File.ReadLines(Fixture("contract.txt"))
                .Select(line => line.Split(' '))
                .SelectMany(words => words.Skip(2).Select(name => $"{words[0]} {words[1]} {name}")),
        ];
        Assert.True(found.IsSupersetOf(promised), $"Gone: {string.Join(", ", promised.Except(found))}");
        Assert.True(
            found.IsSubsetOf(promised),
            $"New, and to be added to the fixture: {string.Join(", ", found.Except(promised))}"
        );
    }

    [Theory]
    [InlineData("neighbours-1"), InlineData("stepwise-1"), InlineData("patch-1"), InlineData("velocity-1")]
    [InlineData("terms-2"), InlineData("stepwise-2"), InlineData("variation-2"), InlineData("velocity-2")]
    [InlineData("breaklines-2"), InlineData("covariate-2")]
    public void A_model_of_each_format_predicts_what_it_did(string kind)
    {
        string[][] rows = [.. File.ReadLines(Fixture($"{kind}.csv")).Select(line => line.Split(','))];
        Answer answer = Json(
            "predict",
            Fixture($"{kind}.json"),
            "--at",
            Write("at.csv", string.Join('\n', rows.Select(row => string.Join(',', row[..3]))))
        );
        for (int column = 3; column < rows[0].Length; column++)
        {
            double[] expected = [.. rows.Skip(1).Select(row => NumberText.Plain(row[column]) ?? double.NaN)];
            double[] actual = answer["predictions", rows[0][column]];

            // Patches have no sigma, and these velocities have no vertical.
            if (rows.Skip(1).All(row => row[column] == ""))
                Close.OnlyGaps(expected.Length, actual);
            else
                Close.All(expected, actual, 1e-6);
        }
    }

    [Fact]
    public async Task A_worksheet_of_format_1_opens_whole()
    {
        var session = new Session();
        session.Open(InputFile.FromPath(Fixture("worksheet-1.xlsx")));
        Assert.Equal(["benchmarks", "gnss-points", "utm.prj"], session.Sources);
        Assert.Equal("=386+0.412", session.Book.Find("gnss-points").EntryAt(new(2, 3)));
        Assert.Equal(
            "plumbline heights benchmarks --at gnss-points --crs utm.prj --reject-outliers",
            string.Join(' ', session.Setup.CommandLine(source => source))
        );
        await session.Run.Start();
        Assert.Equal(
            Json("heights", Benchmarks, "--at", GnssPoints, "--reject-outliers")["predictions", "orthometric"][0],
            (double)session.Run.Result.MainTable["orthometric"][0],
            1e-9
        );
    }

    [Fact]
    public void The_thesis_worksheet_is_read_by_the_command_and_the_sheet()
    {
        string[][] rows =
        [
            [],
            .. File.ReadLines(Benchmarks).Where(line => line[0] != '#').Select(line => line.Split(',')),
            [],
        ];
        using (var writer = new BinaryWriter(File.Create(In("old.ibr"))))
        {
            writer.Write(6);
            writer.Write(rows.Length);
            foreach (string cell in rows.SelectMany(row => Enumerable.Range(-1, 6).Select(row.ElementAtOrDefault)))
            {
                writer.Write(cell is not null);
                if (cell is null)
                    writer.Write(false);
                else
                    writer.Write(cell);
            }
        }
        Assert.Equal(Json("heights", Benchmarks)["loo_rms"], Json("heights", In("old.ibr"))["loo_rms"]);
        var session = new Session();
        session.Open(InputFile.FromPath(In("old.ibr")));
        Assert.Equal("heights", session.Setup.Job.Name);
        Assert.Equal(CellValue.OfNumber("2.8508"), session.Book.Active.ValueAt(new(2, 4)));
        SurvivesMutation(In("old.ibr"), mutant => ["heights", mutant, "--covariance", "none"], 300);
    }

    private static string Fixture(string name) => Path.Combine(Outside.Root, "tests", "fixtures", name);
}
