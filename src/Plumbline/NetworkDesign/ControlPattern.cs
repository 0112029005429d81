namespace Plumbline.NetworkDesign;

/// <summary>
/// The usual layouts of control points. Each takes the points that are nearest to some places on the box around the
/// survey, whose sides run east and north.
/// </summary>
public enum ControlPattern
{
    /// <summary>The four corners.</summary>
    Corners,

    /// <summary>The four corners and the centre.</summary>
    CornersAndCentre,

    /// <summary>The four corners, and the middles of the north and south sides.</summary>
    CornersNorthAndSouth,

    /// <summary>The four corners, and the middles of the east and west sides.</summary>
    CornersEastAndWest,
}
