using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// The observations in order from one end of the area, with the Cholesky factor L of their covariance.
/// A variance needs cᵀC⁻¹c = |L⁻¹c|², at n² operations. Rows well beyond a target are screened by the rows between
/// and add nothing to that sum, so the substitution can stop early. Where it may stop is measured for each target:
/// a probe is a random vector whose product with c, squared, is on average what stopping at some cut leaves out.
/// What is left out can only make a variance larger.
/// </summary>
internal sealed class Sweep
{
    private const int H = Panel.Height,
        ProbesPerCut = 3,
        MostCuts = 20;

    private readonly int[] cuts;

    // Their elements are in the order of the problem, whichever way the sweep runs.
    private readonly PanelBlock probes;

    // The end for a target that passes no cut.
    private readonly int otherwise;

    private Sweep(Sites sites, Cholesky factor, int[] cuts, PanelBlock probes, int otherwise) =>
        (Sites, Factor, this.cuts, this.probes, this.otherwise) = (sites, factor, cuts, probes, otherwise);

    public Sites Sites { get; }

    public Cholesky Factor { get; }

    /// <summary>All rows, as the problem has them. For random signs z on the rows after a cut, L⁻ᵀz is a probe.</summary>
    public static Sweep Forward(Sites sites, Cholesky factor)
    {
        int blocks = sites.Count / PanelBlock.MaxRows,
            step = 1 + blocks / MostCuts;
        int[] cuts = blocks < 5 ? [] : Vectors.Build((blocks - 1) / step, i => (i + 1) * step * PanelBlock.MaxRows);
        var probes = new PanelBlock(sites.Count, cuts.Length * ProbesPerCut);
        var random = new Random(1);
        for (int r = 0; r < cuts.Length * ProbesPerCut; r++)
            probes.SetRow(r, Signs(random, cuts[r / ProbesPerCut], sites.Count));
        factor.SolveBackward(probes, cuts.Length * ProbesPerCut);
        return new(sites, factor, cuts, probes, sites.Count);
    }

    /// <summary>
    /// The last three quarters of the rows of a forward sweep, from the far end, for the targets on that side.
    /// For random signs z and g = L⁻ᵀz, a probe is g less Cₖ⁻¹(Cg)ₖ, where k are the rows before the cut.
    /// </summary>
    /// <param name="factorise">Factorises the covariance of some rows, or gives null if it is singular.</param>
    /// <param name="control">For cancellation.</param>
    public Sweep? Backward(Func<int[], Cholesky?> factorise, RunControl control)
    {
        int n = Sites.Count;
        int[] own = [.. cuts.Where(cut => cut <= 0.75 * n)],
            rows = Vectors.Build(own[^1], i => n - 1 - i);
        if (factorise(rows) is not { } part)
            return null;

        var random = new Random(2);
        int count = own.Length * ProbesPerCut;
        PanelBlock whole = new(n, count),
            within = new(rows.Length, count);
        double[][] z = Vectors.Build(ProbesPerCut, _ => Signs(random, 0, n));
        for (int j = 0; j < ProbesPerCut; j++)
            whole.SetRow(j, z[j]);
        control.ForEach(1 + ProbesPerCut, () => task =>
            {
                if (task == 0)
                    Factor.SolveBackward(whole, ProbesPerCut);
                else
                    within.SetRow(task - 1, Vectors.Take(Factor.Multiply(z[task - 1]), rows));
            });
        part.SolveForward(within, ProbesPerCut);
        double[][] g = Vectors.Build(ProbesPerCut, whole.GetRow),
            whitened = Vectors.Build(ProbesPerCut, within.GetRow);
        for (int r = 0; r < count; r++)
            within.SetRow(
                r,
                Vectors.Build(rows.Length, i => i < own[r / ProbesPerCut] ? whitened[r % ProbesPerCut][i] : 0)
            );
        part.SolveBackward(within, count);
        for (int r = 0; r < count; r++)
        {
            double[] probe = [.. g[r % ProbesPerCut]],
                explained = within.GetRow(r);
            for (int i = 0; i < rows.Length; i++)
                probe[rows[i]] -= explained[i];
            whole.SetRow(r, probe);
        }
        return new(Sites.Take(rows), part, own, whole, int.MaxValue);
    }

    /// <summary>How many rows each target needs, or <see cref="int.MaxValue"/> if this sweep has too few.</summary>
    /// <param name="block">Its first panel holds c for each target.</param>
    /// <param name="tolerances">What may be left out for each target.</param>
    public int[] Ends(PanelBlock block, double[] tolerances)
    {
        int count = cuts.Length * ProbesPerCut;
        double[] products = Factor.NegatedProducts(block, probes, count);
        return Vectors.Build(tolerances.Length, i =>
        {
            int probe = count;
            while (probe > 0 && products[(probe - 1) * H + i] is var seen && seen * seen < tolerances[i])
                probe--;
            int cut = (probe + ProbesPerCut - 1) / ProbesPerCut;
            return cut < cuts.Length ? cuts[cut] : otherwise;
        });
    }

    private static double[] Signs(Random random, int from, int count) =>
        Vectors.Build(count, i => i < from ? 0 : 2.0 * random.Next(2) - 1);
}
