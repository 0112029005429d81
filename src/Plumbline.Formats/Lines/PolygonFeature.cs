using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>A polygon or a multi-polygon of a file, such as a boundary or a tectonic block. It is immutable.</summary>
public sealed class PolygonFeature
{
    internal PolygonFeature(string name, IReadOnlyList<Locations> rings)
    {
        Name = name;
        Rings = rings;
    }

    /// <summary>
    /// Its property "name", "block", "id" or the like, or else its number among the polygons, from 1.
    /// </summary>
    public string Name { get; }

    /// <summary>Its outlines and holes, as the file lists them. Each has at least three corners.</summary>
    public IReadOnlyList<Locations> Rings { get; }
}
