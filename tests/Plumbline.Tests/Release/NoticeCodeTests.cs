using System.Text.RegularExpressions;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Release;

/// <summary>Programs decide by a notice's code, so the manual must list each one, and no other.</summary>
public class NoticeCodeTests
{
    /// <summary>These hold words of XML, SVG and the like, which have hyphens too.</summary>
    private static readonly string[] FilesWithoutCodes = ["FigureSvg.cs", "VelocityColumns.cs"];

    private static readonly string[] WordsThatAreNoCodes =
    [
        "axes-xy",
        "counter-clockwise",
        "cov-mat",
        "gama-local",
        "gama-xml",
        "s-distance",
        "set-up",
        "sigma-apr",
        "x-ecef",
        "z-angle",
    ];

    [Fact]
    public void The_manual_lists_the_codes_of_the_source()
    {
        string[] projects = ["Plumbline", "Plumbline.Formats", "Plumbline.Jobs"];
        IEnumerable<string> inSource =
            from path in projects.SelectMany(Outside.SourceFiles)
            where !FilesWithoutCodes.Contains(Path.GetFileName(path))
            from match in Regex.Matches(File.ReadAllText(path), "\"([a-z]+(?:-[a-z]+)+|undetermined)\"")
            select match.Groups[1].Value;

        string manual = File.ReadAllText(Path.Combine(Outside.Root, "docs", "notices.md"));
        IEnumerable<string> inManual =
            from row in Regex.Matches(manual, @"^\| (`[^|]+) \|", RegexOptions.Multiline)
            from code in Regex.Matches(row.Groups[1].Value, "[a-z-]+")
            select code.Value;

        Assert.Equal(inSource.Except(WordsThatAreNoCodes).Order(), inManual.Order());
    }
}
