using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Is shown all nodes of a file, and gives the region that is needed of them, or null for all.</summary>
internal delegate Region? RegionChoice(GridGeometry whole);
