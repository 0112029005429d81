using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Surfaces.Gridding;

/// <summary>Chooses the nodes of grids.</summary>
internal static class GridNodes
{
    /// <summary>
    /// One band of so many nodes takes 1.6 GB. A request for more is nearly always a slip in the step.
    /// </summary>
    private const int MostNodes = 200_000_000;

    /// <summary>The share of a step by which rounding may put the data's edge beyond a multiple of the step.</summary>
    private const double MultipleSlack = 1e-9;

    /// <summary>
    /// The share of a step by which a region may fall short of its last node, as users round its edges.
    /// </summary>
    private const double EdgeSlack = 1e-6;

    /// <summary>The margin around the data in an overview, as a share of their longer side.</summary>
    private const double MarginShare = 0.04;

    /// <summary>The margin around a single geographic position: about a kilometre.</summary>
    private const double LoneMarginDegrees = 0.01;

    /// <summary>The sides of a projected box bend in degrees, so each is followed in so many pieces.</summary>
    private const int PiecesOfSide = 16;

    /// <summary>Stands in for the length of a side where a box has none.</summary>
    private const double ShortestSide = 1e-3;

    /// <summary>The significant digits of a step in degrees that stands in for a projected one.</summary>
    private const int StepDigits = 2;

    /// <summary>Nodes from the south-west corner of a region, as far as they stay within it.</summary>
    public static GridGeometry Within(Region region, double stepEast, double stepNorth, bool isGeographic)
    {
        double columns = Math.Floor(region.Width / stepEast + EdgeSlack) + 1;
        double rows = Math.Floor(region.Height / stepNorth + EdgeSlack) + 1;
        if (!(columns * rows <= MostNodes))
        {
            string message = Invariant($"The grid has {columns:N0} x {rows:N0} nodes, and the limit is 200 million.");
            throw new PlumblineException(
                new Notice("too-large", message) { Remedy = "Give a larger step or a smaller region." }
            );
        }
        return new(region.West, region.South, stepEast, stepNorth, (int)columns, (int)rows, isGeographic);
    }

    /// <summary>Nodes within a region if there is one, and else on the multiples of the step around the data.</summary>
    public static GridGeometry Covering(Locations data, double step, Region? region)
    {
        double Down(double x) => Math.Floor(x / step + MultipleSlack) * step;
        double Up(double x) => Math.Ceiling(x / step - MultipleSlack) * step;

        Region box = data.Bounds();
        var multiples = new Region(Down(box.West), Up(box.East), Down(box.South), Up(box.North));
        return Within(region ?? OnGlobe(multiples, data.IsGeographic), step, step, data.IsGeographic);
    }

    /// <summary>Nodes that fill a region from edge to edge, with so many steps along its longer side.</summary>
    public static GridGeometry Filling(Region region, int steps, bool isGeographic)
    {
        double step = Math.Max(region.Width, region.Height) / steps;
        double stepEast = region.Width / Math.Ceiling(region.Width / step);
        double stepNorth = region.Height / Math.Ceiling(region.Height / step);
        return Within(region, stepEast, stepNorth, isGeographic);
    }

    /// <summary>The box around the data, with a margin.</summary>
    public static Region Surrounding(Locations data)
    {
        Region box = data.Bounds();
        double size = Math.Max(box.Width, box.Height);
        double loneMargin = data.IsGeographic ? LoneMarginDegrees : 1;
        double margin = size > 0 ? MarginShare * size : loneMargin;
        return OnGlobe(box.Grown(margin, margin), data.IsGeographic);
    }

    /// <summary>The box of longitudes and latitudes around a projected one.</summary>
    public static Region InDegrees(Region projected, CoordinateSystem system)
    {
        double stepEast = Math.Max(projected.Width, ShortestSide) / PiecesOfSide;
        double stepNorth = Math.Max(projected.Height, ShortestSide) / PiecesOfSide;
        GridGeometry lattice = Within(projected, stepEast, stepNorth, isGeographic: false);
        return system.ToGeographic(lattice.Nodes(0, lattice.Rows)).Bounds();
    }

    /// <summary>Nodes around a projected grid, at round steps in degrees that are no longer on the ground.</summary>
    public static GridGeometry GeographicTwin(GridGeometry projected, CoordinateSystem system)
    {
        Region box = InDegrees(projected.Bounds, system);
        double degrees = projected.StepEast * system.MetresPerUnit / Grs80.MetresPerDegree;
        double stepNorth = RoundedDown(degrees);
        double stepEast = RoundedDown(degrees / Math.Cos(double.DegreesToRadians(box.CentreNorth)));
        var multiples = new Region(
            Math.Floor(box.West / stepEast) * stepEast,
            Math.Ceiling(box.East / stepEast) * stepEast,
            Math.Floor(box.South / stepNorth) * stepNorth,
            Math.Ceiling(box.North / stepNorth) * stepNorth
        );
        return Within(multiples, stepEast, stepNorth, isGeographic: true);
    }

    private static double RoundedDown(double step)
    {
        double scale = Math.Pow(10, Wording.Decimals(step, StepDigits));
        return Math.Floor(step * scale) / scale;
    }

    /// <summary>Cuts a geographic region off at the poles, and after one turn.</summary>
    private static Region OnGlobe(Region region, bool isGeographic)
    {
        if (!isGeographic)
            return region;
        double east = Math.Min(region.East, region.West + 360);
        return new(region.West, east, Math.Max(-90, region.South), Math.Min(90, region.North));
    }
}
