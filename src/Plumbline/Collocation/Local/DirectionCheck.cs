using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Checks an anisotropy at the scale of the gaps between the observations. On survey lines the likelihood is made by
/// close pairs along a line, and whatever the family misses of those passes for a direction of the ground. The coarse innovations
/// leave out whole blocks, and so show how the gaps are filled.
/// </summary>
internal static class DirectionCheck
{
    /// <summary>The gaps are measured at the nodes of a grid with so many to a side.</summary>
    private const int ProbesToSide = 30;

    /// <summary>Between parallel lines, the median distance to the nearest is a quarter of their spacing.</summary>
    private const double GapsInSpacing = 4;

    /// <summary>Fewer innovations than these cannot tell two covariances apart.</summary>
    private const int FewestPlaces = 200;

    /// <summary>More than these add nothing to the test.</summary>
    private const int MostPlaces = 5000;

    private const int Predecessors = 20;

    /// <summary>The first places have too few predecessors to show a direction.</summary>
    private const int FirstPlace = 8;

    /// <summary>The anisotropy must fill the gaps better by so many standard errors.</summary>
    private const double Margin = 1;

    /// <summary>Scattered points have gaps about as wide as the distance to their nearest. Lines have far wider ones.</summary>
    private const double LeastGapOfLines = 1.5;

    /// <summary>That distance is the median at about so many observations.</summary>
    private const int Sampled = 500;

    /// <summary>Whether the observations lie on lines or in clusters, with wide gaps between.</summary>
    public static bool IsNeeded(LocalData field)
    {
        Sites sites = field.Data.Sites;
        double NearestTo(int rank)
        {
            var squares = new double[field.RowsPerPlace + 1];
            field.Tree.Nearest(sites.X[rank], sites.Y[rank], sites.Z[rank], new int[squares.Length], squares);
            return Math.Sqrt(squares[^1]);
        }

        int stride = 1 + sites.Count / Sampled;
        double nearest = Vectors.Median(Enumerable.Range(0, sites.Count / stride).Select(k => NearestTo(k * stride)));
        return MedianGap(sites) > LeastGapOfLines * nearest;
    }

    /// <summary>Whether a fit with an anisotropy fills the gaps better than one to the same observations without.</summary>
    public static bool Confirms(LocalData stretched, LocalData round, RunControl control)
    {
        int rows = stretched.RowsPerPlace;
        int[] ranks = Vectors.Build(Math.Min(stretched.Data.Count, rows * CoarsePlaces(stretched.Data.Sites)), rank =>
            rank
        );
        double[] ErrorsOf(LocalData field)
        {
            Conditioning terms = Conditioning.Find(field.Data, ranks, Predecessors * rows, control);
            return Innovations.Of(terms, field.Residuals, field.Model, control).Residuals[(FirstPlace * rows)..];
        }

        // Sizes are compared and not squares, so that a few peaks do not decide.
        double[] gains = [.. ErrorsOf(round).Zip(ErrorsOf(stretched), (a, b) => Math.Abs(a) - Math.Abs(b))];
        return gains.Sum() > Margin * Math.Sqrt(Vectors.Dot(gains, gains));
    }

    /// <summary>The number of places that cover the area at the spacing of its lines.</summary>
    private static int CoarsePlaces(Sites sites)
    {
        double area = (sites.X.Max() - sites.X.Min()) * (sites.Y.Max() - sites.Y.Min());
        return (int)Math.Clamp(area / Math.Pow(GapsInSpacing * MedianGap(sites), 2), FewestPlaces, MostPlaces);
    }

    /// <summary>The median distance from a place in the sites' box to the nearest of them.</summary>
    private static double MedianGap(Sites sites)
    {
        KdTree plan = new(sites.X, sites.Y, new double[sites.Count]);
        double[] east = Vectors.Spaced(sites.X.Min(), sites.X.Max(), ProbesToSide);
        double[] north = Vectors.Spaced(sites.Y.Min(), sites.Y.Max(), ProbesToSide);
        double GapAt(double x, double y)
        {
            var square = new double[1];
            plan.Nearest(x, y, 0, new int[1], square);
            return Math.Sqrt(square[0]);
        }

        return Vectors.Median(east.SelectMany(x => north.Select(y => GapAt(x, y))));
    }
}
