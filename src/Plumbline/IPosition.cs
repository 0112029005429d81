namespace Plumbline;

/// <summary>A horizontal position: a <see cref="PlanarPosition"/> or a <see cref="GeographicPosition"/>.</summary>
public interface IPosition
{
    /// <summary>The easting, or the longitude.</summary>
    internal double East { get; }

    /// <summary>The northing, or the latitude.</summary>
    internal double North { get; }

    /// <summary>It is the same for every position of one type, the default included.</summary>
    internal bool IsGeographic { get; }
}
