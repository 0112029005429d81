using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Levelling.Snooping;

/// <summary>
/// A set of suspects, and what is left of the residuals when each of them has an error of its own. Sources can be
/// blamed and cleared again in any order, and no adjustment is repeated.
/// </summary>
/// <remarks>
/// Each step is the sweep operator (Goodnight 1979) on the equations M ∇ = g of <see cref="ErrorSources"/>. Only the
/// diagonal and the suspects' columns are kept. For a suspect, g holds its error and the diagonal minus its variance,
/// so that w² = g²/|m| for every source, given all the other suspects.
/// </remarks>
internal sealed class Explanation
{
    /// <summary>Two w² that differ by less than this share are equal but for rounding.</summary>
    public const double Tie = 1e-9;

    /// <summary>
    /// A source that keeps less than this share of its check is in series with the suspects, and the rest is rounding.
    /// </summary>
    private const double LeastShareOfCheck = 1e-4;

    /// <summary>A suspect is cleared only below this share of the limit, or rounding could do so again and again.</summary>
    private const double Leeway = 0.999;

    private readonly ErrorSources sources;
    private readonly double[] g;
    private readonly double[] m;

    /// <summary>For each source, the diagonal below which nothing checks it.</summary>
    private readonly double[] leastCheck;

    private readonly OrderedDictionary<int, double[]> columns = [];

    private Explanation(ErrorSources sources, double[] g, double[] m, double[] leastCheck)
    {
        this.sources = sources;
        this.g = g;
        this.m = m;
        this.leastCheck = leastCheck;
    }

    public IReadOnlyList<int> Suspects => columns.Keys;

    public int SourceCount => g.Length;

    /// <summary>vᵀP v without the suspects.</summary>
    public double SumOfSquares { get; private set; }

    /// <summary>The degrees of freedom without the suspects.</summary>
    public int Freedom { get; private set; }

    /// <summary>The explanation that blames nothing.</summary>
    public static Explanation Empty(Adjustment adjustment, ErrorSources sources, Reliability[] tests)
    {
        double CheckOf(int source) =>
            double.IsNaN(tests[source].W) ? 0 : Math.Pow(sources.ScaleOf(source) / tests[source].BiasSigma, 2);

        double[] m = Vectors.Build(sources.Count, CheckOf);
        double[] leastCheck = Array.ConvertAll(m, check =>
            Math.Max(Reliability.LeastRedundancy, LeastShareOfCheck * check)
        );
        return new(sources, sources.RightSide(), m, leastCheck)
        {
            SumOfSquares = adjustment.SumOfSquares,
            Freedom = adjustment.Freedom,
        };
    }

    public Explanation Copy()
    {
        var copy = new Explanation(sources, [.. g], [.. m], leastCheck)
        {
            SumOfSquares = SumOfSquares,
            Freedom = Freedom,
        };
        foreach ((int suspect, double[] column) in columns)
            copy.columns[suspect] = [.. column];
        return copy;
    }

    public bool IsSuspect(int source) => columns.ContainsKey(source);

    /// <summary>A suspect's error, in metres.</summary>
    public double ErrorOf(int suspect) => g[suspect] * sources.ScaleOf(suspect);

    /// <summary>By how much vᵀP v rises if a suspect is cleared.</summary>
    public double EvidenceAgainst(int suspect) => g[suspect] * g[suspect] / -m[suspect];

    /// <summary>By how much vᵀP v falls if another source is blamed; zero if nothing checks it.</summary>
    public double SquaredW(int source) => m[source] > leastCheck[source] ? g[source] * g[source] / m[source] : 0;

    /// <summary>The <see cref="SquaredW"/> that every source would have if one suspect were cleared.</summary>
    public double[] SquaredWWithout(int suspect)
    {
        double[] column = columns[suspect];
        double SquaredWOf(int source)
        {
            double share = column[source] / m[suspect];
            double check = m[source] - share * column[source];
            bool isCandidate = check > leastCheck[source] && !IsSuspect(source);
            return isCandidate ? Math.Pow(g[source] - share * g[suspect], 2) / check : 0;
        }
        return Vectors.Build(SourceCount, SquaredWOf);
    }

    /// <summary>
    /// The source with the largest w², if that is beyond a limit. Of equals it is the last, so that a line goes before
    /// a known height, and the height that was listed first is trusted longest.
    /// </summary>
    /// <param name="limit">The critical w².</param>
    /// <param name="barred">Sources that are not to be chosen.</param>
    public int? Worst(double limit, params ReadOnlySpan<int> barred)
    {
        int? worst = null;
        double toBeat = limit;
        for (int source = SourceCount - 1; source >= 0 && Freedom > 0; source--)
        {
            if (!(SquaredW(source) > toBeat) || barred.Contains(source))
                continue;
            worst = source;
            toBeat = SquaredW(source) * (1 + Tie);
        }
        return worst;
    }

    /// <summary>Clears the suspects whose w² is below a limit, the weakest first.</summary>
    public void ClearBelow(double limit)
    {
        while (Suspects.Count > 0)
        {
            int weakest = Suspects.MinBy(EvidenceAgainst);
            if (EvidenceAgainst(weakest) >= Leeway * limit)
                break;
            Clear(weakest);
        }
    }

    public void Blame(int source)
    {
        double[] column = SweptColumn(source);
        Sweep(source, column, sign: 1);
        columns[source] = Vectors.Scaled(column, 1 / column[source]);
        columns[source][source] = m[source];
        Freedom--;
    }

    public void Clear(int suspect)
    {
        columns.Remove(suspect, out double[]? column);
        Sweep(suspect, column!, sign: -1);
        Freedom++;
    }

    /// <summary>The column of a source that is no suspect, after the sweeps of those that are.</summary>
    private double[] SweptColumn(int source)
    {
        double[] original = sources.Column(source);
        double[] column = [.. original];
        foreach ((int suspect, double[] swept) in columns)
            Vectors.AddScaled(column, -original[suspect], swept);
        foreach ((int suspect, double[] swept) in columns)
            column[suspect] = swept[source];
        return column;
    }

    /// <summary>Eliminates a source from all other equations, or with a sign of −1 undoes that.</summary>
    private void Sweep(int source, double[] column, int sign)
    {
        double pivot = column[source];
        foreach (double[] other in columns.Values)
            Eliminate(other);

        SumOfSquares = Math.Max(0, SumOfSquares - g[source] * g[source] / pivot);
        Eliminate(g);
        for (int i = 0; i < m.Length; i++)
            m[i] -= column[i] * column[i] / pivot;
        m[source] = -1 / pivot;

        void Eliminate(double[] other)
        {
            double factor = other[source] / pivot;
            Vectors.AddScaled(other, -factor, column);
            other[source] = sign * factor;
        }
    }
}
