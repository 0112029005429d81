namespace Plumbline.Geodesy;

/// <summary>The straight piece between two places. A place on it is told by its share of the way from the start.</summary>
internal readonly record struct Segment(PlanePoint Start, PlanePoint End)
{
    /// <summary>Rounding may put a meeting this far beyond an end. Without it, one could slip through a corner.</summary>
    private const double EndSlack = 1e-9;

    public PlanePoint Step => End - Start;

    public PlanePoint At(double share) => Start + share * Step;

    /// <summary>The share at which it comes nearest to a place.</summary>
    public double NearestShare(PlanePoint place) => Math.Clamp((place - Start).Dot(Step) / Step.Dot(Step), 0, 1);

    public double DistanceTo(PlanePoint place) => (place - At(NearestShare(place))).Length;

    /// <summary>Where the ray from a place meets it; null if it does not, or runs beside it.</summary>
    /// <returns>The multiple of <paramref name="step"/> that leads there, and the share of this segment.</returns>
    public (double Steps, double Share)? Meet(PlanePoint from, PlanePoint step)
    {
        PlanePoint toStart = Start - from;
        double skew = step.Cross(Step);
        double share = toStart.Cross(step) / skew;
        if (share is not (>= -EndSlack and <= 1 + EndSlack))
            return null;

        double steps = toStart.Cross(Step) / skew;
        return steps >= 0 ? (steps, Math.Clamp(share, 0, 1)) : null;
    }
}
