namespace Plumbline.Surfaces.Volumes;

/// <summary>
/// The ground against its base within a boundary. Volumes are in the unit of the area times that of the heights. Their
/// sigmas are NaN for a method that has no joint model of its errors.
/// </summary>
public sealed class Volume
{
    internal Volume(double area, Prediction above, Prediction below, Prediction net)
    {
        Area = area;
        Above = above;
        Below = below;
        Net = net;
    }

    /// <summary>
    /// The area in plan over which both have a height: in the square of the unit of planar positions, or in square metres.
    /// </summary>
    public double Area { get; }

    /// <summary>What lies above the base: a pile, or what is to be cut.</summary>
    public Prediction Above { get; }

    /// <summary>What is missing below it, as a positive number: a pit, or what is to be filled.</summary>
    public Prediction Below { get; }

    /// <summary>Above less below.</summary>
    public Prediction Net { get; }
}
