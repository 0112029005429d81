using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>
/// The observations in order from one end of the area, with the Cholesky factor L of their covariance.
/// </summary>
/// <remarks>
/// A variance needs cᵀC⁻¹c = |L⁻¹c|², at n² operations. Rows well beyond a target are screened by the rows between and
/// add nothing to that sum, so the substitution can stop early, at one of a few <em>cuts</em>. Where it may stop is
/// measured for each target: a <em>probe</em> is a random vector whose product with c, squared, is on average what
/// stopping at some cut leaves out. What is left out can only make a variance larger.
/// </remarks>
internal sealed class Sweep
{
    /// <summary>One probe can be small by chance, so several must agree. Each costs n operations a target.</summary>
    private const int ProbesPerCut = 3;

    /// <summary>More cuts would let targets stop a little sooner, for the price of more probes.</summary>
    private const int MostCuts = 20;

    /// <summary>With fewer blocks of rows than this, the whole substitution is cheap, and there are no cuts.</summary>
    private const int LeastBlocks = 5;

    /// <summary>
    /// The share of the rows in a backward sweep. A target that needs more is left to the forward one.
    /// </summary>
    private const double BackwardShare = 0.75;

    // Fixed seeds make every run give the same variances.
    private const int ForwardSeed = 1;
    private const int BackwardSeed = 2;

    // The numbers of rows after which the substitution can stop, ascending.
    private readonly int[] cuts;

    // The probes of each cut in turn. Their elements are in the order of the problem, whichever way the sweep runs.
    private readonly PanelBlock probes;

    // The end for a target that can stop at no cut.
    private readonly int endBeyondCuts;

    private Sweep(Sites sites, Cholesky factor, int[] cuts, PanelBlock probes, int endBeyondCuts)
    {
        Sites = sites;
        Factor = factor;
        this.cuts = cuts;
        this.probes = probes;
        this.endBeyondCuts = endBeyondCuts;
    }

    /// <summary>The observations, in the order of the sweep.</summary>
    public Sites Sites { get; }

    public Cholesky Factor { get; }

    /// <summary>
    /// All rows, in the problem's order. For random signs z on the rows after a cut, L⁻ᵀz is a probe.
    /// </summary>
    public static Sweep Forward(Sites sites, Cholesky factor)
    {
        int[] cuts = CutsFor(sites.Count);
        int count = cuts.Length * ProbesPerCut;
        var probes = new PanelBlock(sites.Count, count);
        var random = new Random(ForwardSeed);
        for (int r = 0; r < count; r++)
            probes.SetRow(r, Signs(random, cuts[r / ProbesPerCut], sites.Count));
        factor.SolveBackward(probes, count);
        return new(sites, factor, cuts, probes, endBeyondCuts: sites.Count);
    }

    /// <summary>
    /// The last rows of this forward sweep, from the far end, for the targets on that side. It is null if their
    /// covariance is singular.
    /// </summary>
    public Sweep? Backward(DenseCovariance covariance, RunControl control)
    {
        int n = Sites.Count;
        int[] ownCuts = [.. cuts.Where(cut => cut <= BackwardShare * n)];
        int[] rows = Vectors.Build(ownCuts[^1], i => n - 1 - i);
        if (covariance.FactoriseRows(rows, control) is not { } part)
            return null;
        PanelBlock ownProbes = BackwardProbes(rows, part, ownCuts, control);
        return new(Sites.Take(rows), part, ownCuts, ownProbes, endBeyondCuts: int.MaxValue);
    }

    /// <summary>How many rows each target needs, or <see cref="int.MaxValue"/> if this sweep has too few.</summary>
    /// <param name="block">Its first panel holds c for each target.</param>
    /// <param name="tolerances">What may be left out for each target.</param>
    public int[] Ends(PanelBlock block, double[] tolerances)
    {
        double[] products = Factor.NegatedProducts(block, probes, cuts.Length * ProbesPerCut);
        return Vectors.Build(tolerances.Length, target => End(products, target, tolerances[target]));
    }

    /// <summary>Evenly spaced cuts, on the edges of the factor's blocks, where a substitution can stop.</summary>
    private static int[] CutsFor(int rows)
    {
        int blocks = rows / PanelBlock.MaxRows;
        if (blocks < LeastBlocks)
            return [];
        int step = 1 + blocks / MostCuts;
        return Vectors.Build((blocks - 1) / step, i => (i + 1) * step * PanelBlock.MaxRows);
    }

    /// <summary>Zeros, and from one element on +1 or −1 at random.</summary>
    private static double[] Signs(Random random, int from, int length)
    {
        var signs = new double[length];
        for (int i = from; i < length; i++)
            signs[i] = 2.0 * random.Next(2) - 1;
        return signs;
    }

    /// <summary>The first cut from which on every probe is within the tolerance.</summary>
    private int End(double[] products, int target, double tolerance)
    {
        int cut = cuts.Length;
        while (cut > 0 && Passes(cut - 1))
            cut--;
        return cut < cuts.Length ? cuts[cut] : endBeyondCuts;

        bool Passes(int candidate)
        {
            for (int probe = candidate * ProbesPerCut; probe < (candidate + 1) * ProbesPerCut; probe++)
            {
                double product = products[probe * Panel.Height + target];
                if (!(product * product < tolerance))
                    return false;
            }
            return true;
        }
    }

    /// <summary>
    /// For random signs z, g = L⁻ᵀz probes all of cᵀC⁻¹c. Taking off Cₖ⁻¹(C g)ₖ, where k are the rows before a cut,
    /// leaves a probe of what those rows do not explain. All the cuts share the same few z.
    /// </summary>
    private PanelBlock BackwardProbes(int[] rows, Cholesky part, int[] ownCuts, RunControl control)
    {
        int count = ownCuts.Length * ProbesPerCut;
        var whole = new PanelBlock(Sites.Count, count);
        var within = new PanelBlock(rows.Length, count);
        DrawProbesOfAll(rows, whole, within, control);
        double[][] g = Vectors.Build(ProbesPerCut, whole.GetRow);

        // The factor of the rows before a cut is the leading part of the factor of all, so one serves every cut.
        part.SolveForward(within, ProbesPerCut);
        double[][] whitened = Vectors.Build(ProbesPerCut, within.GetRow);
        for (int r = 0; r < count; r++)
        {
            double[] beforeCut = [.. whitened[r % ProbesPerCut]];
            beforeCut.AsSpan(ownCuts[r / ProbesPerCut]).Clear();
            within.SetRow(r, beforeCut);
        }
        part.SolveBackward(within, count);

        for (int r = 0; r < count; r++)
        {
            double[] probe = [.. g[r % ProbesPerCut]];
            double[] explained = within.GetRow(r);
            for (int i = 0; i < rows.Length; i++)
                probe[rows[i]] -= explained[i];
            whole.SetRow(r, probe);
        }
        return whole;
    }

    /// <summary>Writes each g = L⁻ᵀz to one block, and the given rows of C g = L z to the other.</summary>
    private void DrawProbesOfAll(int[] rows, PanelBlock whole, PanelBlock within, RunControl control)
    {
        var random = new Random(BackwardSeed);
        double[][] z = Vectors.Build(ProbesPerCut, _ => Signs(random, from: 0, Sites.Count));
        for (int j = 0; j < ProbesPerCut; j++)
            whole.SetRow(j, z[j]);
        control.ForEach(1 + ProbesPerCut, () => Run);

        void Run(int task)
        {
            if (task == 0)
                Factor.SolveBackward(whole, ProbesPerCut);
            else
                within.SetRow(task - 1, Vectors.Take(Factor.Multiply(z[task - 1]), rows));
        }
    }
}
