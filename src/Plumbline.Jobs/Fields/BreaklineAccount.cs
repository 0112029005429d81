using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of the breaklines of a surface, by any method.</summary>
/// <param name="lines">At least one.</param>
internal sealed class BreaklineAccount(IReadOnlyList<Breakline> lines) : IFitAccount
{
    public void AddTo(ResultBuilder result)
    {
        Column[] columns =
        [
            new TextColumn("name", i => lines[i].Name),
            new NumberColumn("vertices", i => lines[i].Vertices.Count, Decimals: 0),
            new FlagColumn("closed", i => lines[i].Course.IsClosed),
        ];
        string text =
            $"{Wording.Count(lines.Count, "line")}, through {Wording.Count(lines.Sum(line => line.Vertices.Count), "point")}";
        result.AddSummary(new Entry("breaklines", "Breaklines", lines.Count, text));
        result.AddTable(new("breaklines", "Breaklines", lines.Count, columns));
    }
}
