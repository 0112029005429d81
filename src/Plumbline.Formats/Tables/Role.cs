namespace Plumbline.Formats.Tables;

/// <summary>What a column means. In lower case, these are the names that <c>--columns</c> takes.</summary>
internal enum Role
{
    Id,
    Easting,
    Northing,
    Lon,
    Lat,
    Value,
    Sigma,
    Ellipsoidal,
    Orthometric,
    Undulation,
    From,
    To,
    Dh,
    Length,
    Setups,
    Epoch,
    Ve,
    Vn,
    Vu,
    Se,
    Sn,
    Su,
    Corr,
    Time,
    Up,

    /// <summary>A height that does not say of which kind. The job decides.</summary>
    Height,
}
