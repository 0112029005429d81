using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>A file of lines or polygons, with what it says of its coordinates.</summary>
/// <param name="File">The file.</param>
/// <param name="System">The system that it names.</param>
/// <param name="Unit">The unit that it names.</param>
internal sealed record ShapeSource(InputFile File, ReferenceSystem? System, Unit? Unit);
