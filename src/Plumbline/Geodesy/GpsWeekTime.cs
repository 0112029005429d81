namespace Plumbline.Geodesy;

/// <summary>A time as a GPS week and the seconds within it.</summary>
/// <param name="Week">The whole weeks since 1980-01-06. The count does not start again at 1,024.</param>
/// <param name="Seconds">The seconds since the midnight that began the week's Sunday.</param>
public readonly record struct GpsWeekTime(long Week, double Seconds);
