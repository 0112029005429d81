using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>A projection as a definition gives it, with the unit and the axes of its coordinates.</summary>
/// <param name="Method">The method.</param>
/// <param name="Parameters">Those that are given.</param>
/// <param name="UnitName">The name of the unit.</param>
/// <param name="MetresPerUnit">Its length.</param>
/// <param name="Axes">The directions of the coordinates.</param>
internal sealed record ProjectionDefinition(
    ProjectionMethod Method,
    IReadOnlyDictionary<ProjectionParameter, double> Parameters,
    string UnitName,
    double MetresPerUnit,
    AxisDirections Axes
)
{
    /// <summary>A parameter, or what holds without it: a scale of 1, a parallel or an angle like the one before, else 0.</summary>
    public double this[ProjectionParameter parameter] =>
        Parameters.TryGetValue(parameter, out double given)
            ? given
            : parameter switch
            {
                Scale => 1,
                FirstParallel => this[Latitude],
                SecondParallel => this[FirstParallel],
                GridAngle => this[Azimuth],
                _ => 0,
            };

    public double Radians(ProjectionParameter angle) => double.DegreesToRadians(this[angle]);

    public IProjection On(Ellipsoid ellipsoid) =>
        Method switch
        {
            ProjectionMethod.TransverseMercator => new TransverseMercator(ellipsoid, Radians(Latitude), this[Scale]),
            ProjectionMethod.LambertConic => LambertConic.Of(ellipsoid, this),
            ProjectionMethod.Albers => Albers.Of(ellipsoid, this),
            ProjectionMethod.LambertAzimuthal => new LambertAzimuthal(ellipsoid, Radians(Latitude)),
            ProjectionMethod.ObliqueStereographic => new ObliqueStereographic(
                new(ellipsoid, Radians(Latitude)),
                this[Scale]
            ),
            ProjectionMethod.PolarStereographic => PolarStereographic.Of(ellipsoid, this),
            ProjectionMethod.HotineA or ProjectionMethod.HotineB => Hotine.Of(ellipsoid, this),
            ProjectionMethod.Cassini => new Cassini(ellipsoid, Radians(Latitude), this[Scale]),
            ProjectionMethod.Krovak => Krovak.Of(ellipsoid, this),
            ProjectionMethod.Mercator => Mercator.Of(ellipsoid, this),
            ProjectionMethod.WebMercator => Mercator.Of(ellipsoid with { InverseFlattening = 0 }, this),
            _ => new ColombiaUrban(ellipsoid, Radians(Latitude), this[Height]),
        };

    /// <summary>From metres east and north of the origin to the system's coordinates.</summary>
    public PlanarPosition ToCoordinates(PlanarPosition own)
    {
        (double first, double second) = Turned(own);
        return new((first + FalseFirst) / MetresPerUnit, (second + FalseSecond) / MetresPerUnit);
    }

    public PlanarPosition FromCoordinates(PlanarPosition at) =>
        Turned(new(at.Easting * MetresPerUnit - FalseFirst, at.Northing * MetresPerUnit - FalseSecond));

    private double FalseFirst => this[Axes == AxisDirections.SouthWest ? FalseNorthing : FalseEasting];

    private double FalseSecond => this[Axes == AxisDirections.SouthWest ? FalseEasting : FalseNorthing];

    /// <summary>Each turn is its own inverse.</summary>
    private PlanarPosition Turned(PlanarPosition at) =>
        Axes switch
        {
            AxisDirections.WestSouth => new(-at.Easting, -at.Northing),
            AxisDirections.SouthWest => new(-at.Northing, -at.Easting),
            _ => at,
        };
}
