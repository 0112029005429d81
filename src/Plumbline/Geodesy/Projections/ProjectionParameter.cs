namespace Plumbline.Geodesy.Projections;

/// <summary>The numbers that define a projection, in degrees and metres. The table of EPSG systems has them in this order.</summary>
internal enum ProjectionParameter
{
    /// <summary>That of the origin or the centre.</summary>
    Latitude,

    /// <summary>That of the central meridian, from the datum's prime meridian.</summary>
    Longitude,
    FirstParallel,
    SecondParallel,
    Scale,
    FalseEasting,
    FalseNorthing,

    /// <summary>That of the central line of an oblique Mercator, or the tilt of Křovák's cone.</summary>
    Azimuth,

    /// <summary>The angle from that line to the grid's north.</summary>
    GridAngle,

    /// <summary>The height of the plane of a Colombian city.</summary>
    Height,
}
