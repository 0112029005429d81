namespace Plumbline.Geodesy.Projections;

/// <summary>
/// A map projection, after IOGP's Guidance Note 7-2 unless it names another source. Its longitudes count from its
/// central meridian, and its eastings and northings are metres from its origin. Where it has no value it gives NaN.
/// </summary>
internal interface IProjection
{
    PlanarPosition Forward(LonLat at);

    LonLat Inverse(PlanarPosition at);
}
