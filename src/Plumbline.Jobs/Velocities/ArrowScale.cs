using Plumbline.Formats;
using Plumbline.Geodesy;

namespace Plumbline.Jobs.Velocities;

/// <summary>The shapes of arrows and their error ellipses, at the scale of one map.</summary>
/// <param name="Unit">A round speed in mm/yr, about that of the faster arrows.</param>
/// <param name="Degrees">The degrees of latitude that stand for 1 mm/yr.</param>
/// <param name="Stretch">The degrees of longitude that are as long as one of latitude.</param>
internal sealed record ArrowScale(double Unit, double Degrees, double Stretch)
{
    /// <summary>A longer arrow, in units, is cut short, so that a blunder does not decide the map's size.</summary>
    private const double LongestArrow = 5;

    /// <summary>An arrow's head is this share of it, but no longer than <see cref="LongestHead"/> units.</summary>
    private const double HeadShare = 0.35;

    private const double LongestHead = 0.22;

    /// <summary>Half the width of a head, over its length.</summary>
    private const double BarbSpread = 0.4;

    /// <summary>Added to a speed, so that an arrow of no length is no division by zero.</summary>
    private const double TinySpeed = 1e-300;

    /// <summary>The 95% ellipse in sigmas: the root of the 95% point of χ² on two degrees of freedom.</summary>
    private const double EllipseSigmas = 2.448;

    /// <summary>So many look round at the size of an ellipse.</summary>
    private const int EllipseSides = 16;

    public bool IsCutShort(VelocityArrow arrow) => arrow.Speed > LongestArrow * Unit;

    /// <summary>An ellipse of more than a unit would hide its neighbours, and a cut arrow has no true tip.</summary>
    public bool HasEllipse(VelocityArrow arrow) =>
        arrow.Sigma.East > 0 && Math.Max(arrow.Sigma.East, arrow.Sigma.North) < Unit && !IsCutShort(arrow);

    /// <summary>The shaft and both barbs, as one line.</summary>
    public Polyline Outline(VelocityArrow arrow)
    {
        (double east, double north) = arrow.Velocity;
        double speed = arrow.Speed + TinySpeed;
        double shown = Math.Min(1, LongestArrow * Unit / speed);
        double head = Math.Min(HeadShare * speed, LongestHead * Unit) / speed;

        (double X, double Y) Barb(double side) =>
            Offset(arrow, shown * east - head * (east + side * north), shown * north - head * (north - side * east));

        (double X, double Y) tip = Offset(arrow, shown * east, shown * north);
        return new([(arrow.X, arrow.Y), tip, Barb(BarbSpread), tip, Barb(-BarbSpread)]);
    }

    /// <summary>The unit circle times the Cholesky factor of the covariance, about the arrow's tip.</summary>
    public Polyline Ellipse(VelocityArrow arrow)
    {
        double rho = arrow.Correlation;
        double uncorrelated = Math.Sqrt(Math.Max(0, 1 - rho * rho));

        (double X, double Y) Corner(int index)
        {
            double t = Math.Tau * index / EllipseSides;
            double east = EllipseSigmas * arrow.Sigma.East * Math.Cos(t);
            double north = EllipseSigmas * arrow.Sigma.North * (rho * Math.Cos(t) + uncorrelated * Math.Sin(t));
            return Offset(arrow, arrow.Velocity.East + east, arrow.Velocity.North + north);
        }
        return new(Rows.Map(EllipseSides + 1, Corner));
    }

    /// <summary>Where a velocity reaches from an arrow's foot.</summary>
    public (double X, double Y) Offset(VelocityArrow arrow, double east, double north) =>
        (arrow.X + Degrees * Stretch * east, arrow.Y + Degrees * north);
}
