using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// The steps of Algorithm 2 of Holst, Eling and Kuhlmann (2013), which choose one mark in each cell of a grid and thin
/// them until every mark matters. All marks weigh the same. It departs from the paper in that an empty cell gets no
/// mark if its centre is outside the region. The twins are a suggestion of the paper's section 5.
/// </summary>
/// <param name="surface">The polynomial.</param>
/// <param name="area">The region and the present marks.</param>
/// <param name="grid">The grid.</param>
internal sealed class SamplingSelection(Stepwise surface, DesignArea area, SamplingGrid grid)
{
    /// <summary>Above this, a mark counts for more in the surface at its place than all the others together.</summary>
    private const double TwinImpact = 0.5;

    /// <summary>
    /// A twin stands this many times nearer than a cell is wide: on the same ground, but a mark of its own.
    /// </summary>
    private const int TwinGapsInCell = 20;

    /// <summary>The directions in which a place inside the region is sought for a twin, 30° apart.</summary>
    private const int TwinDirections = 12;

    /// <summary>
    /// Distances that agree to so many decimals of the box are a tie, which the order of the input must not settle.
    /// </summary>
    private const int DistanceDecimals = 9;

    /// <summary>Below this, the polynomial's terms at the marks depend on each other but for rounding.</summary>
    private const double LeastIndependence = 1e-9;

    /// <summary>The present marks, and then every new one that was considered.</summary>
    private readonly List<PlanePoint> places = [.. area.Marks];

    /// <summary>The marks that are chosen so far, as indices into the places.</summary>
    private List<int> chosen = [];

    /// <summary>How many marks are chosen, present and new.</summary>
    public int Count => chosen.Count;

    /// <summary>The indices of the present marks that are chosen, rising.</summary>
    public int[] Kept => [.. chosen.Where(IsPresent).Order()];

    /// <summary>The new marks that are chosen, in the order in which they were set.</summary>
    public PlanePoint[] Added => [.. chosen.Where(mark => !IsPresent(mark)).Order().Select(mark => places[mark])];

    /// <summary>The impact factors of marks at these places: the diagonal of the hat matrix (eqs. 12 and 13).</summary>
    public static DowndatedFit Geometry(Stepwise surface, IReadOnlyList<PlanePoint> marks)
    {
        ThinQr qr = ThinQr.FactoriseInPlace(surface.Design(Sites.InPlane(marks)));
        if (qr.Independence > LeastIndependence)
            return DowndatedFit.Solve(qr.Q, values: new double[marks.Count]);

        const string Message = "So few cells lie in the region that their marks do not determine the polynomial.";
        const string Remedy = "Check the boundary, or give more marks to a wave.";
        throw new PlumblineException(new Notice("undetermined", Message) { Remedy = Remedy });
    }

    /// <summary>
    /// Step 1: takes the sound mark nearest to the centre of each cell, or else sets a new one there.
    /// </summary>
    public void FillCells(int[] soundMarks)
    {
        ILookup<int, int> marksByCell = soundMarks.ToLookup(mark => grid.CellOf(places[mark]));
        for (int cell = 0; cell < grid.CellCount; cell++)
        {
            PlanePoint centre = grid.CentreOf(cell);
            if (marksByCell.Contains(cell))
                chosen.Add(Nearest(marksByCell[cell], centre));
            else if (area.Region.Contains(centre))
                SetNewMark(centre);
        }
    }

    /// <summary>
    /// Step 2: drops the mark with the highest partial redundancy 1 − h, as long as that is above the limit.
    /// </summary>
    public void Thin(double maxRedundancy)
    {
        DowndatedFit fit = GeometryOfChosen();
        while (true)
        {
            int weakest = Vectors.Where(chosen.Count, k => fit.IsKept[k]).MinBy(k => fit.Impacts[k]);
            if (!(1 - fit.Impacts[weakest] > maxRedundancy))
                break;
            fit.Toggle(weakest);
        }
        chosen = [.. chosen.Where((_, k) => fit.IsKept[k])];
    }

    /// <summary>Step 3: puts back the corners of the sound marks' convex hull.</summary>
    public void RestoreRim(int[] soundMarks)
    {
        HashSet<PlanePoint> corners = [.. PlaneRegion.HullOf(soundMarks.Select(mark => places[mark]))];
        chosen = [.. chosen.Union(soundMarks.Where(mark => corners.Contains(places[mark])))];
    }

    /// <summary>Sets a second mark beside each that the others hardly check. Returns how many were set.</summary>
    public int AddTwins()
    {
        double[] impacts = GeometryOfChosen().Impacts;
        PlanePoint[] unguarded = [.. chosen.Where((_, k) => impacts[k] > TwinImpact).Select(mark => places[mark])];
        PlanePoint[] twins = [.. unguarded.Select(TwinOf).OfType<PlanePoint>()];
        foreach (PlanePoint twin in twins)
            SetNewMark(twin);
        return twins.Length;
    }

    private bool IsPresent(int mark) => mark < area.Marks.Length;

    private DowndatedFit GeometryOfChosen() => Geometry(surface, [.. chosen.Select(mark => places[mark])]);

    private void SetNewMark(PlanePoint place)
    {
        chosen.Add(places.Count);
        places.Add(place);
    }

    /// <summary>Of marks that are equally near, the one with the least coordinates is taken.</summary>
    private int Nearest(IEnumerable<int> marks, PlanePoint centre)
    {
        double Distance(int mark) => Math.Round(places[mark].DistanceTo(centre) / grid.Box.Width, DistanceDecimals);

        return marks.MinBy(mark => (Distance(mark), places[mark].X, places[mark].Y));
    }

    /// <summary>
    /// The first place around a mark that is inside the region, starting towards the middle; null if none is.
    /// </summary>
    private PlanePoint? TwinOf(PlanePoint mark)
    {
        double inward = Math.Atan2(grid.Box.CentreNorth - mark.Y, grid.Box.CentreEast - mark.X);
        double gap = grid.CellSize / TwinGapsInCell;
        for (int k = 0; k < TwinDirections; k++)
        {
            double direction = inward + k * Math.Tau / TwinDirections;
            var twin = new PlanePoint(mark.X + gap * Math.Cos(direction), mark.Y + gap * Math.Sin(direction));
            if (area.Region.Contains(twin))
                return twin;
        }
        return null;
    }
}
