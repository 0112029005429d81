using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Formats.Lines;

/// <summary>A triangulated surface in a file of CAD: the faces of a DXF drawing, or a surface of LandXML.</summary>
public static class MeshFile
{
    /// <summary>Reads the faces, in the coordinates and the unit of the file.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <exception cref="PlumblineException">The file is missing or damaged, or holds no face.</exception>
    public static TriangleMesh Read(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        LineSet? set = LineSet.FacesOf(file, warnings: []);
        return set?.ToMesh() ?? throw file.Error($"it holds no triangles.");
    }

    /// <summary>Writes DXF if the path ends in <c>.dxf</c>, and else LandXML. A write that fails replaces no file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="mesh">The triangles, in eastings and northings, with heights in the same unit.</param>
    /// <param name="system">Their system, which LandXML names and takes its unit from. Without one, it says metres.</param>
    /// <exception cref="ArgumentException">The folder is missing, or the triangles are in degrees.</exception>
    /// <exception cref="PlumblineException">The file cannot be written.</exception>
    public static void Write(string path, TriangleMesh mesh, ReferenceSystem? system = null)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        if (mesh.Vertices.Locations.IsGeographic)
            throw new ArgumentException("These formats hold only eastings and northings.", nameof(mesh));

        var space = new CoordinateSpace(IsGeographic: false, system?.Unit, system);
        if (Path.GetExtension(path).Equals(".dxf", StringComparison.OrdinalIgnoreCase))
            OutputFiles.Replace(path, stream => DxfWriter.Write(stream, new() { Mesh = mesh }, Placements.Unchanged));
        else
            OutputFiles.Replace(path, stream =>
                LandXmlWriter.Write(stream, Path.GetFileNameWithoutExtension(path), mesh, space)
            );
    }
}
