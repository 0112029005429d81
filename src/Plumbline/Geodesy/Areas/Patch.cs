namespace Plumbline.Geodesy.Areas;

/// <summary>The area and the centroid of a piece of a plane.</summary>
internal readonly record struct Patch(double Area, PlanePoint Centroid)
{
    /// <summary>Of what some rings have on their left, by the shoelace formula.</summary>
    /// <param name="rings">The rings.</param>
    /// <param name="origin">Any place near them, from which the sums keep their digits.</param>
    public static Patch Within(IEnumerable<List<PlanePoint>> rings, PlanePoint origin)
    {
        double twiceArea = 0;
        PlanePoint moment = default;
        foreach (List<PlanePoint> ring in rings)
        {
            for (int i = 0; i < ring.Count; i++)
            {
                PlanePoint from = ring[i] - origin;
                PlanePoint to = ring[(i + 1) % ring.Count] - origin;
                twiceArea += from.Cross(to);
                moment += from.Cross(to) * (from + to);
            }
        }
        return new(twiceArea / 2, origin + 1 / (3 * twiceArea) * moment);
    }
}
