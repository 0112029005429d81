using System.Text.RegularExpressions;
using Plumbline.Jobs;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Release;

public class ManualTests : CommandTest
{
    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Path.Combine(Outside.Root, "docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}"),
            "README.md",
            "examples/README.md",
        ];

    public static TheoryData<string> Commands => [.. Job.All.Select(job => job.Name), "sheet"];

    [Theory, MemberData(nameof(Pages))]
    public void Its_commands_run_and_its_links_and_options_exist(string page)
    {
        string path = Path.Combine(Outside.Root, page),
            text = File.ReadAllText(path).ReplaceLineEndings("\n");
        foreach (
            string line in Regex
                .Matches(text, "```sh\n(.*?)```", RegexOptions.Singleline)
                .SelectMany(block => block.Groups[1].Value.Split('\n'))
        )
        {
            if (
                Regex.Match(line, "^(?:plumbline|dotnet run --project src/Plumbline.Cli --) (?!sheet)(.*)")
                is not { Success: true } command
            )
                continue;
            Assert.NotEmpty(
                RunAlone([
                    .. command
                        .Groups[1]
                        .Value.Split(' ')
                        .Select(word =>
                            word.StartsWith("examples/", StringComparison.Ordinal)
                                ? Path.Combine(Outside.Root, word)
                                : word
                        ),
                ])
            );
        }
        Assert.All(Regex.Matches(text, @"\]\((?!http)([^)#]+)"), link =>
            Assert.True(File.Exists(Path.Combine(Path.GetDirectoryName(path), link.Groups[1].Value)), link.Value)
        );
        string help = string.Concat(Commands.Select(command => Run(command.Data, "--help").Output));
        Assert.All(Regex.Matches(text, "`(--[a-z-]+)[ `]"), option => Assert.Contains(option.Groups[1].Value, help));
    }

    [Theory, MemberData(nameof(Commands))]
    public void Each_help_has_a_worked_example(string command) =>
        Assert.Matches($@"Example:\s+plumbline {command} \w", Run(command, "--help").Output);
}
