namespace Plumbline.Geodesy.Projections;

/// <summary>A longitude and a latitude, in radians.</summary>
internal readonly record struct LonLat(double Lon, double Lat);
