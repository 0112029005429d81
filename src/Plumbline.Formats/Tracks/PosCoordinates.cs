namespace Plumbline.Formats.Tracks;

/// <summary>The ways in which RTKLIB writes a position.</summary>
internal enum PosCoordinates
{
    /// <summary>Latitude and longitude in degrees, and the height.</summary>
    Degrees,

    /// <summary>The same with each angle as degrees, minutes and seconds.</summary>
    Sexagesimal,

    /// <summary>Earth-centred X, Y and Z.</summary>
    EarthCentred,

    /// <summary>East, north and up from the base station.</summary>
    Baseline,
}
