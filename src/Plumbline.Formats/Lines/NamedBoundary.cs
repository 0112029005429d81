using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>One polygon of a file, with its holes.</summary>
internal sealed record NamedBoundary(string Name, Boundary Boundary)
{
    /// <summary>
    /// The polygons of a file, of which there is at least one. Where its format knows no holes, as a drawing or a table, a
    /// ring within another is one.
    /// </summary>
    public static NamedBoundary[] AllOf(LineSet set, ICollection<Notice> warnings)
    {
        ILookup<bool, NamedLine> byClosing = set
            .Lines.Where(line => !line.IsFace)
            .ToLookup(line => set.IsTable || line.Polygon is not null || line.IsClosed);
        if (!byClosing[true].Any())
            throw set.File.Error("bad-file", $"it holds no polygon.", "A boundary must be a closed line.");
        if (byClosing[false].Any())
            warnings.Add(OpenLines(set.File, [.. byClosing[false]]));

        IEnumerable<NamedBoundary> whole = byClosing[true]
            .Where(ring => ring.Polygon is not null)
            .GroupBy(ring => ring.Polygon, (_, rings) => Of(set.File, [.. rings]));
        return [.. whole, .. Nested(set.File, [.. byClosing[true].Where(ring => ring.Polygon is null)])];
    }

    private static Notice OpenLines(InputFile file, NamedLine[] lines)
    {
        string names = Wording.List(lines.Select(line => Wording.Quote(line.Name)));
        return file.Notice("open-lines-left-out", $"lines that are not closed are no part of the boundary: {names}.");
    }

    /// <summary>It is named after its first ring, and any fault of it after the file.</summary>
    private static NamedBoundary Of(InputFile file, NamedLine[] rings)
    {
        var boundary = new Boundary(rings.Select(ring => ring.At));
        try
        {
            boundary.Bounds();
            return new(rings[0].Name, boundary);
        }
        catch (PlumblineException e)
        {
            Notice notice = file.Notice(
                "bad-file",
                rings[0].Line,
                $"polygon {Wording.Quote(rings[0].Name)}. {e.Notice.Message}"
            );
            throw new PlumblineException(notice with { Remedy = e.Notice.Remedy }, e);
        }
    }

    /// <summary>Each ring that lies within no other, with all those within it. A ring that is drawn twice counts once.</summary>
    private static IEnumerable<NamedBoundary> Nested(InputFile file, NamedLine[] rings)
    {
        Boundary[] shapes = Array.ConvertAll(rings, ring => Of(file, [ring]).Boundary);
        bool IsWithin(int inner, int outer) => inner != outer && shapes[outer].Covers(shapes[inner]);

        int[] distinct = Rows.Where(rings.Length, i =>
            !Enumerable.Range(0, i).Any(j => IsWithin(i, j) && IsWithin(j, i))
        );
        return from outer in distinct
            where !distinct.Any(other => IsWithin(outer, other))
            select Of(
                file,
                [rings[outer], .. distinct.Where(inner => IsWithin(inner, outer)).Select(inner => rings[inner])]
            );
    }
}
