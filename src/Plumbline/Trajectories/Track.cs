using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Trajectories.Preparation;

namespace Plumbline.Trajectories;

/// <summary>
/// The epochs of a GNSS antenna as they were recorded: in any order, on their own clock and in their own coordinates.
/// It holds them as columns, and is immutable.
/// </summary>
public sealed class Track
{
    /// <summary>Creates the track from its columns.</summary>
    /// <param name="times">The time of each epoch.</param>
    /// <param name="positions">Longitudes and latitudes in degrees, or eastings and northings in metres.</param>
    /// <param name="heights">In metres; above the ellipsoid beside longitudes and latitudes.</param>
    /// <param name="sigmas">See <see cref="Sigmas"/>.</param>
    /// <param name="baseStation">See <see cref="BaseStation"/>.</param>
    /// <exception cref="ArgumentException">
    /// The columns differ in length, or there is a base station beside longitudes and latitudes.
    /// </exception>
    /// <exception cref="PlumblineException">A coordinate or a sigma is not a usable number.</exception>
    public Track(
        Timeline times,
        Locations positions,
        IEnumerable<double> heights,
        Enu<ImmutableArray<double>>? sigmas = null,
        GeodeticPosition? baseStation = null
    )
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(positions);
        ArgumentNullException.ThrowIfNull(heights);
        Times = times;
        Positions = positions;
        Heights = heights.ToImmutableArray();
        Sigmas = sigmas;
        BaseStation = baseStation;

        if (baseStation is not null && positions.IsGeographic)
            throw new ArgumentException("Longitudes and latitudes do not count from a base.", nameof(baseStation));
        RequireEqualLengths();
        RequireUsableNumbers();
    }

    /// <summary>The time of each epoch.</summary>
    public Timeline Times { get; }

    /// <summary>Longitudes and latitudes in degrees, or eastings and northings in metres.</summary>
    public Locations Positions { get; }

    /// <summary>The heights, in metres.</summary>
    public ImmutableArray<double> Heights { get; }

    /// <summary>
    /// The sigmas that the receiver states, in metres, with NaN where it states none; null if there are none at all.
    /// Only their proportions within each column are used.
    /// </summary>
    public Enu<ImmutableArray<double>>? Sigmas { get; }

    /// <summary>If the positions are baselines, the point that their east, north and up count from.</summary>
    public GeodeticPosition? BaseStation { get; }

    /// <summary>The number of epochs.</summary>
    public int Count => Times.Count;

    /// <summary>
    /// Makes the track ready for a fit: in metres east, north and up, in seconds from the first epoch, and in order.
    /// </summary>
    /// <param name="system">
    /// The projected system, in metres, that the track is in or is to be brought into. Without one, longitudes and
    /// latitudes become east, north and up from the first epoch, and other positions stay as they are.
    /// </param>
    /// <exception cref="ArgumentException">The system is not in metres, or does not suit the positions.</exception>
    /// <exception cref="PlumblineException">The epochs all have one time, or lie outside the system's area.</exception>
    public LocalTrack ToLocal(CoordinateSystem? system = null)
    {
        const string OneEpoch = "it holds one epoch, and a track needs at least two.";

        TrackFrame frame = TrackFrame.Of(this, system);
        TrackClock clock = TrackClock.Of(Times);
        LocalTrack local = EpochOrder.Arrange(this, clock.Own(Times), frame, clock);
        if (local.Count < 2)
            throw new PlumblineException(Times.Notice("too-few-points", OneEpoch));
        return local;
    }

    private void RequireEqualLengths()
    {
        bool IsWhole(ImmutableArray<double> column) => !column.IsDefault && column.Length == Count;
        bool sigmasAreWhole = Sigmas is not { } sigmas || Enu.Axes.All(axis => IsWhole(sigmas[axis]));
        if (Positions.Count != Count || !IsWhole(Heights) || !sigmasAreWhole)
            throw new ArgumentException("The columns of a track differ in length.");
    }

    private void RequireUsableNumbers()
    {
        Positions.Validate();
        if (!Heights.All(double.IsFinite))
            throw BadValue("a height is not a finite number.");
        if (Sigmas is { } sigmas && Enu.Axes.Any(axis => sigmas[axis].Any(double.IsInfinity)))
            throw BadValue("a sigma is infinite.");
        if (BaseStation is { } at && !(Math.Abs(at.Latitude) <= 90 && double.IsFinite(at.Longitude + at.Height)))
            throw BadValue("the base station is not at a possible position.");
    }

    private PlumblineException BadValue(string finding) => new(Times.Notice("bad-value", finding));
}
