namespace Plumbline.Geodesy;

/// <summary>A scale in which GNSS receivers and their programs give times.</summary>
public enum TimeScale
{
    /// <summary>GPS time, which has no leap seconds. It agreed with UTC on 1980-01-06.</summary>
    Gpst,

    /// <summary>Coordinated Universal Time, which has been 18 s behind GPS time since 2017.</summary>
    Utc,

    /// <summary>Japan Standard Time, which is nine hours ahead of UTC.</summary>
    Jst,
}

/// <summary>The names of the time scales.</summary>
public static class TimeScales
{
    /// <summary>"GPST", "UTC" or "JST".</summary>
    public static string Abbreviation(this TimeScale scale) => scale.ToString().ToUpperInvariant();
}
