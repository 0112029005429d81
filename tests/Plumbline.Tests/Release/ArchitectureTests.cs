using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Sheet;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Release;

public class ArchitectureTests
{
    [Fact]
    public void Projects_import_only_those_before_them()
    {
        System.Reflection.Assembly[] layers =
        [
            typeof(Collocator).Assembly,
            typeof(Table).Assembly,
            typeof(Jobs.Job).Assembly,
            typeof(Session).Assembly,
            typeof(Cli.CommandLine).Assembly,
        ];
        string[] names = [.. layers.Select(layer => layer.GetName().Name)];
        Assert.All(layers.Index(), layer =>
            Assert.Empty(
                layer.Item.GetReferencedAssemblies().Select(other => other.Name).Intersect(names[layer.Index..])
            )
        );
        Assert.Empty(typeof(Jobs.Job).Assembly.ExportedTypes);
    }

    [Fact]
    public void The_librarys_folders_import_only_those_before_them()
    {
        string[] folders =
        [
            "Numerics",
            "Geodesy",
            "Collocation",
            "Surfaces",
            "Heights",
            "Levelling",
            "NetworkDesign",
            "Velocities",
            "Trajectories",
        ];
        Assert.Equal(
            folders.Order(),
            Directory.GetDirectories(Path.Combine(Outside.Root, "src", "Plumbline")).Select(Path.GetFileName).Order()
        );
        for (int k = 0; k < folders.Length - 1; k++)
            Assert.Empty(
                Mentions(
                    $"Plumbline/{folders[k]}",
                    $@"using Plumbline\.({string.Join('|', folders[(k + 1)..])});|\b({string.Join('|', folders[(k + 1)..])})\.[A-Z]\w+[ .(]"
                )
            );
    }

    [Theory, InlineData("Plumbline"), InlineData("Plumbline.Jobs")]
    public void Neither_the_library_nor_a_job_touches_the_disk_or_the_console(string project) =>
        Assert.Empty(
            Mentions(
                project,
                @"\bConsole\.|\bFileStream\b|(?<!\.)\b(File|Directory)\.(Open|Read|Write|Create|Exists|Delete)"
            )
        );

    private static string[] Mentions(string folder, string pattern) =>
        [
            .. Directory
                .GetFiles(Path.Combine(Outside.Root, "src", folder), "*.cs", SearchOption.AllDirectories)
                .SelectMany(path =>
                    Regex.Matches(File.ReadAllText(path), pattern).Select(match => $"{Path.GetFileName(path)}: {match}")
                ),
        ];
}
