namespace Plumbline.Formats.Grids;

/// <summary>The nodes of a grid along one of its two directions.</summary>
/// <param name="First">The coordinate of the westernmost or southernmost.</param>
/// <param name="Step">The distance between them.</param>
/// <param name="Count">Their number, as the file gives it.</param>
internal sealed record GridAxis(double First, double Step, double Count);
