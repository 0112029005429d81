namespace Plumbline.Geodesy;

/// <summary>A place in a plane, such as the one in which a design is made, or the step between two places.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The same step turned a right angle to the left.</summary>
    public PlanePoint Left() => new(-Y, X);

    public static PlanePoint operator +(PlanePoint a, PlanePoint b) => new(a.X + b.X, a.Y + b.Y);

    public static PlanePoint operator -(PlanePoint a, PlanePoint b) => new(a.X - b.X, a.Y - b.Y);

    public static PlanePoint operator *(double factor, PlanePoint a) => new(factor * a.X, factor * a.Y);

    public double DistanceTo(PlanePoint other) => double.Hypot(X - other.X, Y - other.Y);

    public double Dot(PlanePoint other) => X * other.X + Y * other.Y;

    /// <summary>Positive if the other step points to the left of this one.</summary>
    public double Cross(PlanePoint other) => X * other.Y - Y * other.X;
}
