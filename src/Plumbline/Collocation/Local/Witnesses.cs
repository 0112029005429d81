using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Finds the innovations that are near a target, and of about its scale. The scale of a place is the RMS distance to the
/// three observations that predict it. Every weight is a continuous function of the target's position.
/// </summary>
internal sealed class Witnesses
{
    /// <summary>The observations that give a place its scale: the fewest that can surround it.</summary>
    private const int PlacesForScale = 3;

    /// <summary>No scale is below this quantile of the innovations', since nothing is known of finer ones.</summary>
    private const double FinestQuantile = 0.02;

    /// <summary>Nor is any above that of so many of the coarsest innovations.</summary>
    private const int CoarsestKnown = 5;

    /// <summary>The sigma of the likeness of two scales, in octaves.</summary>
    private const double OctavesOfLikeness = 1.05;

    /// <summary>Scales that are further apart than so many octaves have no likeness.</summary>
    private const double MostOctaves = 3;

    /// <summary>The places that are taken from each octave. The furthest of them fade.</summary>
    private const int FromEachOctave = 24;

    private readonly KdTree all;
    private readonly int rowsPerPlace;
    private readonly double[] logScales;
    private readonly Interval range;
    private readonly Octave[] octaves;

    private Witnesses(KdTree all, int rowsPerPlace, double[] logScales, Interval range, Octave[] octaves)
    {
        this.all = all;
        this.rowsPerPlace = rowsPerPlace;
        this.logScales = logScales;
        this.range = range;
        this.octaves = octaves;
    }

    /// <param name="terms">The innovations, which are the first ranks.</param>
    /// <param name="all">The tree of all observations.</param>
    /// <param name="first">The first rank that has enough predecessors to be a witness.</param>
    /// <param name="rowsPerPlace">The rows of each place.</param>
    public static Witnesses Of(Conditioning terms, KdTree all, int first, int rowsPerPlace)
    {
        Sites sites = terms.Data.Shifted;
        double LogScaleOf(int rank)
        {
            // The other rows of a rank's own place say nothing of its scale.
            int own = rank % rowsPerPlace;
            ReadOnlySpan<int> nearest = terms.Predecessors(rank);
            double sum = 0;
            for (int k = own; k < Math.Min(nearest.Length, own + PlacesForScale * rowsPerPlace); k++)
                sum += Math.Pow(sites.Distance(rank, nearest[k]), 2);
            return Math.Log2(sum / (PlacesForScale * rowsPerPlace)) / 2;
        }

        double[] raw = Vectors.Build(terms.Count, LogScaleOf);

        // A place with many repeats has a scale of zero, whose logarithm is no number.
        double[] sorted = [.. raw[first..].Where(double.IsFinite).DefaultIfEmpty().Order()];
        var range = new Interval(
            sorted[(int)(FinestQuantile * sorted.Length)],
            sorted[^Math.Min(CoarsestKnown, sorted.Length)]
        );
        double[] logScales = Array.ConvertAll(raw, scale => Math.Clamp(scale, range.Low, range.High));

        Octave OctaveOf(IGrouping<int, int> group)
        {
            int[] ranks = [.. group];
            var tree = new KdTree(
                Vectors.Take(sites.X, ranks),
                Vectors.Take(sites.Y, ranks),
                Vectors.Take(sites.Z, ranks)
            );
            return new(range.Low + group.Key + 0.5, ranks, tree);
        }
        IEnumerable<int> witnesses = Enumerable.Range(first, terms.Count - first);
        Octave[] octaves = [.. witnesses.GroupBy(rank => (int)(logScales[rank] - range.Low)).Select(OctaveOf)];
        return new(all, rowsPerPlace, logScales, range, octaves);
    }

    /// <summary>The binary logarithm of an innovation's scale.</summary>
    public double LogScaleOf(int rank) => logScales[rank];

    /// <summary>That of any place.</summary>
    /// <param name="at">The place.</param>
    /// <param name="isLeftOut">Whether it is that of an observation, which is not to count.</param>
    public double LogScaleAt(Vector3D at, bool isLeftOut)
    {
        int skipped = isLeftOut ? rowsPerPlace : 0;
        int count = PlacesForScale * rowsPerPlace;
        Span<int> found = stackalloc int[skipped + count];
        Span<double> squares = stackalloc double[skipped + count];
        all.Nearest(at.X, at.Y, at.Z, found, squares);

        double sum = 0;
        foreach (double square in squares[skipped..])
            sum += square;
        return Math.Clamp(Math.Log2(sum / count) / 2, range.Low, range.High);
    }

    /// <summary>Fills a list with the witnesses of a place.</summary>
    /// <param name="at">The place.</param>
    /// <param name="logScale">The binary logarithm of its scale.</param>
    /// <param name="ownRank">A rank whose place is to be left out; −1 for none.</param>
    /// <param name="witnesses">The list, which is cleared first.</param>
    public void Gather(Vector3D at, double logScale, int ownRank, List<Witness> witnesses)
    {
        witnesses.Clear();
        int ownPlace = ownRank < 0 ? -1 : ownRank / rowsPerPlace;
        int wanted = FromEachOctave * rowsPerPlace;
        Span<int> found = stackalloc int[wanted + 1];
        Span<double> squares = stackalloc double[wanted + 1];
        foreach (Octave octave in octaves)
        {
            if (Math.Abs(octave.Middle - logScale) > MostOctaves + 0.5)
                continue;

            octave.Tree.Nearest(at.X, at.Y, at.Z, found, squares);
            for (int k = 0; k < wanted && found[k] >= 0; k++)
            {
                int rank = octave.Ranks[found[k]];
                double likeness = Likeness(logScales[rank] - logScale) * Fading(squares[k] / squares[wanted]);
                if (likeness > 0 && rank / rowsPerPlace != ownPlace)
                    witnesses.Add(
                        new(rank, likeness, squares[k] * double.Exp2(-2 * Math.Max(logScale, logScales[rank])))
                    );
            }
        }
    }

    private static double Likeness(double octavesApart)
    {
        double inSigmas = octavesApart / OctavesOfLikeness;
        return Math.Exp(-inSigmas * inSigmas / 2) * Fading(octavesApart * octavesApart / (MostOctaves * MostOctaves));
    }

    /// <summary>Near 1 up to half way, and then smoothly down to 0 at the edge.</summary>
    private static double Fading(double squaredShare)
    {
        double rest = 1 - squaredShare * squaredShare * squaredShare;
        return rest > 0 ? rest * rest : 0;
    }

    /// <summary>The innovations whose scales lie within a factor of two.</summary>
    private sealed record Octave(double Middle, int[] Ranks, KdTree Tree);
}
