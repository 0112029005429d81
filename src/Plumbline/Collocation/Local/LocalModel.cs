using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Geodesy;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Makes a field that was solved with one covariance follow the ground. It serves either solver, and is immutable and
/// thread-safe.
/// </summary>
/// <remarks>
/// The value moves by Σ pₘ (vₘ − v₀), where vₘ is the prediction from the nearest observations under a variant, v₀ the
/// same under the global covariance, and pₘ the <see cref="LocalShape"/>. The error variance is multiplied by the
/// <see cref="LocalScale"/>. Putting either into the covariance itself does worse, since the changes of a long signal
/// then act as noise.
/// </remarks>
internal sealed class LocalModel(LocalEvidence evidence, LocalScale scale, LocalVariation variation)
{
    /// <summary>The places in one task: enough to fill the lanes of the variants that are seldom needed.</summary>
    private const int Batch = 256;

    public LocalVariation Variation => variation;

    private LocalEvidence Evidence => evidence;

    private LocalData Field => evidence.Field;

    public static LocalModel Restore(LocalData field, LocalVariation variation, RunControl control)
    {
        LocalEvidence evidence = LocalEvidence.Of(field, LocalEvidence.MostRows, control);
        if (variation.FollowsShape)
            evidence = evidence.WithShape(control);
        return new(evidence, evidence.ScaleWith(variation.Steadiness, variation.Contrast), variation);
    }

    public LocalModel WithFloor(double floor) => new(evidence, scale, variation with { Floor = floor });

    /// <summary>The changes at targets, of which each run of so many rows is at one place.</summary>
    public LocalChanges At(Sites targets, int group, RunControl control) =>
        Compute(targets, group, isLeftOut: false, control);

    /// <summary>The factors alone, for targets of one row.</summary>
    public double[] FactorsAt(Sites targets, RunControl control) =>
        new LocalModel(evidence with { Shape = null }, scale, variation).At(targets, group: 1, control).Factors;

    /// <summary>The changes at each observation's place when that is left out, by the rows of the problem.</summary>
    public LocalChanges LeftOut(RunControl control) =>
        Compute(Field.Data.Sites.Take(Field.Data.Ranks), Field.RowsPerPlace, isLeftOut: true, control);

    private LocalChanges Compute(Sites targets, int group, bool isLeftOut, RunControl control)
    {
        int places = targets.Count / group;
        var changes = new LocalChanges(new double[targets.Count], new double[places]);
        control.ForEach((places + Batch - 1) / Batch, NewWorker);
        return changes;

        Action<int> NewWorker()
        {
            var worker = new Worker(this, targets, group, isLeftOut, changes);
            return task => worker.Run(task * Batch, Math.Min(Batch, places - task * Batch));
        }
    }

    private double FactorFor(List<Witness> witnesses) =>
        Math.Max(variation.Floor, variation.Calibration * scale.FactorFor(witnesses));

    /// <summary>Fills in the changes of some places. It is for one thread.</summary>
    private sealed class Worker(LocalModel model, Sites targets, int group, bool isLeftOut, LocalChanges changes)
    {
        private readonly List<Witness> witnesses = [];
        private readonly NearSolver[] solvers = Array.ConvertAll(
            model.Evidence.Shape?.Models ?? [],
            variant => new NearSolver(model.Field, variant, group)
        );

        public void Run(int first, int count)
        {
            var mixed = new List<Mixture>();
            for (int place = first; place < first + count; place++)
            {
                int row = place * group;
                Vector3D at = targets.Position(row);
                int own = isLeftOut ? model.Field.Data.Ranks[row] : -1;
                Witnesses search = model.Evidence.Witnesses;
                search.Gather(at, search.LogScaleAt(at, isLeftOut), own, witnesses);
                changes.Factors[place] = model.FactorFor(witnesses);
                if (model.Evidence.Shape is not { } shape)
                    continue;

                // The global prediction is there already, so its own variant counts for 1 less.
                double[] shares = shape.Probabilities(witnesses);
                shares[0] -= 1;
                mixed.Add(new(row, NearSolver.Around(model.Field, at, isLeftOut ? [own] : []), shares));
            }
            for (int variant = 0; variant < solvers.Length; variant++)
                AddVariant(variant, mixed.FindAll(mixture => mixture.Shares[variant] != 0));
        }

        private void AddVariant(int variant, List<Mixture> mixed)
        {
            void Read(int index, LocalSolve local, int lane)
            {
                (int row, _, double[] shares) = mixed[index];
                for (int member = 0; member < group; member++)
                    changes.Shifts[row + member] +=
                        shares[variant] * local.Predict(lane, member, model.Field.Residuals);
            }
            solvers[variant].Solve(targets, mixed.ConvertAll(mixture => (mixture.Row, mixture.Near)), Read);
        }

        private sealed record Mixture(int Row, Near Near, double[] Shares);
    }
}
