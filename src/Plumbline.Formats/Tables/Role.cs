namespace Plumbline.Formats.Tables;

/// <summary>
/// What a column means. In lower case, these are the names that <see cref="TableOptions.Columns"/> takes.
/// </summary>
internal enum Role
{
    /// <summary>The name of a point, mark or station.</summary>
    Id,

    Easting,
    Northing,
    Lon,
    Lat,

    /// <summary>A measurement of any quantity.</summary>
    Value,

    /// <summary>The standard deviation of the row's one measurement.</summary>
    Sigma,

    /// <summary>The height h above the ellipsoid.</summary>
    Ellipsoidal,

    /// <summary>The levelled height H.</summary>
    Orthometric,

    /// <summary>The height N of the geoid above the ellipsoid.</summary>
    Undulation,

    /// <summary>The mark at which a levelled line starts.</summary>
    From,

    /// <summary>The mark at which it ends.</summary>
    To,

    /// <summary>Its height difference.</summary>
    Dh,

    /// <summary>Its length.</summary>
    Length,

    /// <summary>The number of times that the instrument was set up along it.</summary>
    Setups,

    /// <summary>The campaign or date that a row belongs to.</summary>
    Epoch,

    /// <summary>The east velocity.</summary>
    Ve,

    /// <summary>The north velocity.</summary>
    Vn,

    /// <summary>The up velocity.</summary>
    Vu,

    /// <summary>The sigma of an east velocity or coordinate.</summary>
    Se,

    /// <summary>The sigma of a north velocity or coordinate.</summary>
    Sn,

    /// <summary>The sigma of an up velocity or coordinate.</summary>
    Su,

    /// <summary>The correlation of the east and north components.</summary>
    Corr,

    /// <summary>The time of a position along a track.</summary>
    Time,

    /// <summary>The third coordinate of a local frame.</summary>
    Up,

    /// <summary>A height that does not say of which kind. Each reader decides.</summary>
    Height,

    /// <summary>In a level book, the reading to the point that a set-up starts from.</summary>
    Backsight,

    /// <summary>The reading to a further point.</summary>
    Intermediate,

    /// <summary>The reading to the point that the set-up leads to.</summary>
    Foresight,
}
