namespace Plumbline.Formats.Lines;

/// <summary>The content of a GeoJSON file.</summary>
/// <param name="Shapes">The geometries of its features.</param>
/// <param name="IsGeographic">False if the file names a projected system, or its numbers cannot be degrees.</param>
internal sealed record GeoJsonShapes(Shape[] Shapes, bool IsGeographic);
