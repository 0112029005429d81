namespace Plumbline.Geodesy;

/// <summary>A place in a plane, such as the one in which a design is made.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public double DistanceTo(PlanePoint other) => double.Hypot(X - other.X, Y - other.Y);
}
