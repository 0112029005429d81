using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Plumbline.Cli;
using Plumbline.Formats;
using Plumbline.Jobs;
using Plumbline.Sheet;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Release;

/// <summary>Holds the code to the layout that docs/architecture.md describes.</summary>
public class ArchitectureTests
{
    private static readonly Assembly Library = typeof(Collocator).Assembly;

    private static readonly Assembly[] Projects =
    [
        Library,
        typeof(InputFile).Assembly,
        typeof(Job).Assembly,
        typeof(Session).Assembly,
        typeof(CommandLine).Assembly,
    ];

    private static readonly string[] LibraryFolders =
    [
        "Numerics",
        "Geodesy",
        "Collocation",
        "Surfaces",
        "Heights",
        "Levelling",
        "Deformation",
        "NetworkDesign",
        "Velocities",
        "Trajectories",
    ];

    [Fact]
    public void Projects_import_only_those_before_them()
    {
        string[] names = [.. Projects.Select(project => project.GetName().Name)];
        foreach ((int index, Assembly project) in Projects.Index())
        {
            IEnumerable<string> imported = project.GetReferencedAssemblies().Select(other => other.Name);
            Assert.Empty(imported.Intersect(names[index..]));
        }
    }

    [Fact]
    public void Only_tests_and_benchmarks_see_the_librarys_internals()
    {
        IEnumerable<InternalsVisibleToAttribute> friends = Library.GetCustomAttributes<InternalsVisibleToAttribute>();
        Assert.Equal(["Plumbline.Benchmarks", "Plumbline.Tests"], friends.Select(one => one.AssemblyName).Order());
    }

    [Fact]
    public void The_jobs_have_no_public_types() => Assert.Empty(typeof(Job).Assembly.ExportedTypes);

    [Fact]
    public void The_librarys_folders_import_only_those_before_them()
    {
        string[] onDisk = Directory.GetDirectories(Path.Combine(Outside.Root, "src", "Plumbline"));
        Assert.Equal(LibraryFolders.Order(), onDisk.Select(Path.GetFileName).Order());
        for (int k = 0; k < LibraryFolders.Length - 1; k++)
        {
            string later = string.Join('|', LibraryFolders[(k + 1)..]);
            Assert.Empty(Mentions($"Plumbline/{LibraryFolders[k]}", $@"\bPlumbline\.({later})\b"));
        }
    }

    [Theory]
    [InlineData("Plumbline")]
    [InlineData("Plumbline.Jobs")]
    public void Neither_the_library_nor_a_job_touches_the_disk_or_the_console(string project)
    {
        const string DiskOrConsole =
            @"\bConsole\.|\bFileStream\b|(?<!\.)\b(File|Directory)\.(Open|Read|Write|Create|Exists|Delete)";
        Assert.Empty(Mentions(project, DiskOrConsole));
    }

    private static IEnumerable<string> Mentions(string folder, string pattern) =>
        from path in Outside.SourceFiles(folder)
        from match in Regex.Matches(File.ReadAllText(path), pattern)
        select $"{Path.GetFileName(path)}: {match}";
}
