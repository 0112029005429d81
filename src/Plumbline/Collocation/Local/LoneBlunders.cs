using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Finds the observations that stand alone against all around them. Each is predicted from its neighbours, and judged
/// by how well those predict each other without it. So a blunder stands out on calm ground, while on rough ground, or
/// where a neighbour or a repeat bears it out, a peak does not.
/// </summary>
/// <param name="field">The observations.</param>
internal sealed class LoneBlunders(LocalData field)
{
    /// <summary>A blunder is off by more than so many local sigmas.</summary>
    private const double Limit = 8;

    /// <summary>It is the worst of so many places around it.</summary>
    private const int Ring = 12;

    /// <summary>It is off by at least so many times the median of those, or it is not looked at.</summary>
    private const double LeastMedians = 4;

    /// <summary>So many other blunders nearby may be set aside, lest they hide it.</summary>
    private const int MostCompanions = 3;

    /// <summary>Each of them raises the limit by this share, since setting the worst aside calms any ground.</summary>
    private const double LimitPerCompanion = 1;

    /// <summary>Within the ring, only one that is off the other way by this share of it counts as another blunder.</summary>
    private const double LeastShareOfOpposite = 0.4;

    /// <summary>The local sigma is shrunk towards the typical one as if that came from so many neighbours.</summary>
    private const double TypicalWeight = 3;

    /// <summary>The median of χ² with one degree of freedom.</summary>
    private const double MedianSquare = 0.455;

    /// <summary>So many of the nearest places can bear a peak out.</summary>
    private const int NearestWitnesses = 4;

    /// <summary>One of them must be off by so many of their usual sigmas, and by this share of the peak.</summary>
    private const double SigmasOfWitness = 2.5;

    /// <inheritdoc cref="SigmasOfWitness"/>
    private const double LeastShareOfPeak = 0.1;

    /// <summary>Where most values fit exactly, as rounded ones do, this share of the model's variance counts as typical.</summary>
    private const double LeastTypical = 0.01;

    /// <summary>The observations in one task.</summary>
    private const int Batch = 256;

    public Blunder[] Find(RunControl control)
    {
        Misfit[] misfits = MisfitsOfAll(control);
        double typical = Math.Max(LeastTypical, Vectors.Median(misfits.Select(misfit => misfit.Square)) / MedianSquare);

        // Even if all its neighbours fit exactly, a blunder must pass this.
        double least =
            Limit * Limit * typical * TypicalWeight / (TypicalWeight + NearSolver.Places * field.RowsPerPlace);
        int[] suspects = Vectors.Where(misfits.Length, rank =>
            misfits[rank].Square > least && field.Data.Noise[rank] > 0
        );
        var solver = new NearSolver(field, field.Model, group: 1);
        return [.. suspects.Select(rank => Judge(rank, misfits, typical, solver)).OfType<Blunder>()];
    }

    private Misfit[] MisfitsOfAll(RunControl control)
    {
        int[][] batches = [.. Enumerable.Range(0, field.Data.Count).Chunk(Batch)];
        var misfits = new Misfit[field.Data.Count];
        control.ForEach(batches.Length, NewWorker, "Seeking blunders");
        return misfits;

        Action<int> NewWorker()
        {
            var solver = new NearSolver(field, field.Model, group: 1);
            return task => Misfit.Of(field, batches[task], without: [], solver).CopyTo(misfits, task * Batch);
        }
    }

    private Blunder? Judge(int rank, Misfit[] misfits, double typical, NearSolver solver)
    {
        double square = misfits[rank].Square;
        int[] around = NearSolver.Around(field, field.Data.Sites.Position(rank), rank).Ranks;
        if (around.Take(Ring * field.RowsPerPlace).Any(other => misfits[other].Square > square))
            return null;
        if (square < LeastMedians * LeastMedians * Vectors.Median(around.Select(other => misfits[other].Square)))
            return null;

        if (IsOnStep(rank, misfits[rank], around))
            return null;

        return StandsOut(rank, around, typical, solver) is { } own
            ? new(field.Data.Rows[rank], own.Residual, own.Square)
            : null;
    }

    private bool IsOnStep(int rank, Misfit misfit, int[] around)
    {
        int[] ofComponent = Array.FindAll(around, other => other % field.RowsPerPlace == rank % field.RowsPerPlace);
        bool Explains(double[] values) =>
            Steps.Explain(values[rank], misfit.Residual, Vectors.Take(values, ofComponent));

        // The step tilts the trend, so its levels may be plainer in the values themselves.
        return Explains(field.Residuals) || Explains(field.Values);
    }

    /// <summary>The suspect's misfit if it passes the limit, with or without the worst of its neighbours; else null.</summary>
    private Misfit? StandsOut(int rank, int[] around, double typical, NearSolver solver)
    {
        int[] companions = [];
        while (companions.Length <= MostCompanions)
        {
            Misfit own = Misfit.Of(field, [rank], companions, solver)[0];
            Misfit[] others = Misfit.Of(field, around, [rank, .. companions], solver);
            int index = Enumerable.Range(0, others.Length).MaxBy(k => others[k].Square);
            bool isOpposed = others[index].Residual / own.Residual < -LeastShareOfOpposite;
            if (!isOpposed && IsBorneOut(own, others))
                return null;

            double local =
                (others.Sum(other => other.Square) + TypicalWeight * typical) / (others.Length + TypicalWeight);
            double limit = Limit * (1 + LimitPerCompanion * companions.Length);
            if (own.Square > limit * limit * local)
                return own;

            // A near neighbour may be the flank of a real peak, and so must not be set aside.
            if (!isOpposed && index < Ring * field.RowsPerPlace)
                return null;

            int worst = around[index];
            companions = [.. companions, worst];
            around = Array.FindAll(around, other => other / field.RowsPerPlace != worst / field.RowsPerPlace);
        }
        return null;
    }

    /// <summary>Whether one of the nearest neighbours stands out in the same direction, once the suspect is left out.</summary>
    private bool IsBorneOut(Misfit suspect, Misfit[] nearestFirst)
    {
        double usual = Vectors.Median(nearestFirst.Select(misfit => misfit.Square)) / MedianSquare;
        bool BearsOut(Misfit other) =>
            other.Residual / suspect.Residual > LeastShareOfPeak
            && other.Square > SigmasOfWitness * SigmasOfWitness * usual;
        return nearestFirst.Take(NearestWitnesses * field.RowsPerPlace).Any(BearsOut);
    }
}
