using Plumbline.Geodesy;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Formats.Lines;

/// <summary>Turns the lines of a file into the library's breaklines and triangles.</summary>
internal static class TerrainLines
{
    extension(LineSet set)
    {
        /// <summary>Its lines, or if it has only faces, the edges of those. There is at least one.</summary>
        public Breakline[] ToBreaklines()
        {
            NamedLine[] lines = Array.FindAll(set.Lines, line => !line.IsFace);
            if (lines.Length == 0)
                lines = Array.ConvertAll(set.Lines, Closed);
            if (lines.Length == 0)
                throw set.File.Error($"it holds no line.");

            Breakline Checked(NamedLine line)
            {
                RequireHeights(set.File, line);
                return line.At.Count > 1
                    ? new(line.Name, new(line.At, line.Heights))
                    : throw set.File.Error(line.Line, $"the line {Wording.Quote(line.Name)} has only one vertex.");
            }
            return Array.ConvertAll(lines, Checked);
        }

        /// <summary>Its faces, with those of four corners cut in two; null if it has none.</summary>
        public TriangleMesh? ToMesh()
        {
            NamedLine[] faces = Array.FindAll(set.Lines, line => line.IsFace);
            if (faces.Length == 0)
                return null;

            List<(int, int, int)> triangles = [];
            int first = 0;
            foreach (NamedLine face in faces)
            {
                RequireHeights(set.File, face);
                for (int corner = first + 2; corner < first + face.At.Count; corner++)
                    triangles.Add((first, corner - 1, corner));
                first += face.At.Count;
            }
            return new(
                new(Locations.Join(Array.ConvertAll(faces, face => face.At)), faces.SelectMany(face => face.Heights)),
                triangles
            );
        }
    }

    private static NamedLine Closed(NamedLine face) =>
        face with
        {
            At = Locations.Join(face.At, face.At.Take([0])),
            Heights = [.. face.Heights, face.Heights[0]],
        };

    private static void RequireHeights(InputFile file, NamedLine line)
    {
        if (!line.Heights.Any(double.IsNaN))
            return;

        Notice notice = file.Notice(
            "bad-file",
            line.Line,
            $"{Wording.Quote(line.Name)} has a vertex without a height."
        );
        throw new PlumblineException(notice with { Remedy = "Export the lines in three dimensions." });
    }
}
