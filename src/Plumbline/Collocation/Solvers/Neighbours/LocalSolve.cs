using System.Runtime.CompilerServices;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The weights b = C⁻¹c of a few neighbours, for several places at once, one in each lane of a
/// <see cref="LaneSystem"/>. For each lane call <see cref="Begin"/> and then <see cref="Add"/> its neighbours; then
/// <see cref="Solve"/> all, and read the results. It is for one thread, and allocates nothing after it is made.
/// </summary>
internal sealed class LocalSolve
{
    /// <summary>
    /// The least noise variance of an observation, relative to the signal's. It is above the exact solver's first
    /// floor, since a local system that rounding leaves singular is not tried again.
    /// </summary>
    public const double NoiseFloor = 1e-10;

    /// <summary>
    /// No true pivot is below the floor, so one below this share of the signal's variance is raised to it.
    /// </summary>
    public const double LeastPivot = NoiseFloor / 2;

    /// <summary>
    /// In theory an observation's variance left is at least its independent noise. This share of the noise bounds it
    /// against rounding.
    /// </summary>
    private const double LeastNoiseShare = 1e-6;

    /// <summary>It keeps the pivots above zero where there is no signal.</summary>
    private const double TiniestPivot = 1e-300;

    private readonly CoarseToFine data;
    private readonly CovarianceModel model;
    private readonly int group;
    private readonly VectorWidth width;
    private readonly LaneSystem system;

    // The number of neighbours in each lane.
    private readonly int[] counts;

    // These have an entry for each slot and lane, at slot × Lanes + lane.
    private readonly int[] neighbours;
    private readonly double[] extraNoise;
    private readonly int[] targetRows;
    private readonly double[] explained;

    /// <param name="data">The observations.</param>
    /// <param name="model">Their covariance.</param>
    /// <param name="capacity">The most neighbours of one place.</param>
    /// <param name="group">The number of targets at each place.</param>
    /// <param name="width">The kernels.</param>
    public LocalSolve(CoarseToFine data, CovarianceModel model, int capacity, int group, VectorWidth width)
    {
        this.data = data;
        this.model = model;
        this.group = group;
        this.width = width;
        system = new(capacity, group, width);
        counts = new int[Lanes];
        neighbours = new int[system.Size * Lanes];
        extraNoise = new double[system.Size * Lanes];
        targetRows = new int[group * Lanes];
        explained = new double[group * group * Lanes];
    }

    public int Lanes => system.Lanes;

    /// <summary>The noise variance of an observation under a model, with the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NoiseOf(CoarseToFine data, CovarianceModel model, int rank) =>
        double.MaxNative(NoiseFloor * model.SignalVariance, model.NoiseFactor * data.Noise[rank]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NoiseOf(int rank) => NoiseOf(data, model, rank);

    /// <summary>Starts a lane afresh, for the group of targets from this row on.</summary>
    public void Begin(int lane, int firstTarget)
    {
        counts[lane] = 0;
        for (int i = 0; i < group; i++)
            targetRows[i * Lanes + lane] = firstTarget + i;
    }

    /// <summary>
    /// Adds a neighbour to a lane, with a variance on top of its own noise if it is to count for less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int lane, int rank, double furtherNoise = 0)
    {
        int at = counts[lane] * Lanes + lane;
        neighbours[at] = rank;
        extraNoise[at] = furtherNoise;
        counts[lane]++;
    }

    /// <summary>Solves the first so many lanes.</summary>
    /// <param name="targets">
    /// The targets. If these are the observations' own sites, c includes the covariance of their noise.
    /// </param>
    /// <param name="lanesInUse">The number of lanes that have been begun.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Sites targets, int lanesInUse)
    {
        for (int lane = lanesInUse; lane < Lanes; lane++)
            Begin(lane, firstTarget: 0);
        PadToLargestLane();
        FillSignal(targets);
        for (int lane = 0; lane < Lanes; lane++)
        {
            AddNoise(lane);
            BlankUnusedSlots(lane);
            if (data.Partners is not null)
                AddCorrelatedNoise(lane, data.Partners, targetIsObserved: ReferenceEquals(targets, data.Sites));
        }
        system.Factorise(LeastPivot * model.SignalVariance + TiniestPivot);
        system.Finish(explained);
    }

    /// <summary>The number of neighbours in a lane.</summary>
    public int CountOf(int lane) => counts[lane];

    /// <summary>The rank of one of a lane's neighbours.</summary>
    public int Neighbour(int lane, int slot) => neighbours[slot * Lanes + lane];

    /// <summary>The variance that was added to that neighbour's noise.</summary>
    public double FurtherNoise(int lane, int slot) => extraNoise[slot * Lanes + lane];

    /// <summary>That neighbour's weight for the first target of the lane's group.</summary>
    public double Weight(int lane, int slot) => system[system.Size, slot, lane];

    /// <summary>cᵀC⁻¹c′ for two targets of a lane's group.</summary>
    public double Explained(int lane, int member = 0, int other = 0) =>
        explained[(member * group + other) * Lanes + lane];

    /// <summary>d² = C(0) + noise − cᵀC⁻¹c, where a lane's target is the observation of this rank.</summary>
    public double VarianceLeft(int lane, int rank)
    {
        double noise = NoiseOf(rank);
        double signal = model.SignalVariance * (model.Signal?.AtOnePlace(data.Sites, rank, rank) ?? 0);
        double least = LeastNoiseShare * noise + LeastPivot * model.SignalVariance;
        return Math.Max(least, signal + noise - Explained(lane));
    }

    /// <summary>Sums some values, which are by rank, with the weights of one target.</summary>
    public double Predict(int lane, int member, double[] values)
    {
        double sum = 0;
        for (int j = 0; j < counts[lane]; j++)
            sum += system[system.Size + member, j, lane] * values[neighbours[j * Lanes + lane]];
        return sum;
    }

    /// <summary>Sums the neighbours' rows of <see cref="CoarseToFine.Data"/> with the weights of one target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(int lane, int member, Span<double> sum)
    {
        sum.Clear();
        for (int j = 0; j < counts[lane]; j++)
        {
            double weight = system[system.Size + member, j, lane];
            ReadOnlySpan<double> row = data.Data.AsSpan(neighbours[j * Lanes + lane] * sum.Length, sum.Length);
            for (int k = 0; k < sum.Length; k++)
                sum[k] += weight * row[k];
        }
    }

    /// <summary>
    /// All lanes are solved at one size. Their unused slots point at any observation, to be safe to read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PadToLargestLane()
    {
        int largest = 0;
        foreach (int count in counts)
            largest = Math.Max(largest, count);
        int size = LaneSystem.Padded(largest);
        system.Size = size;

        int lanes = Lanes;
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int j = counts[lane]; j < size; j++)
                neighbours[j * lanes + lane] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillSignal(Sites targets)
    {
        int size = system.Size;
        if (model.Signal is not { } signal)
        {
            system.Rows(0, size + group).Clear();
            return;
        }
        ReadOnlySpan<int> used = neighbours.AsSpan(0, size * Lanes);
        signal.FillLanes(width, data.Sites, used, data.Sites, used, model.SignalVariance, system.Rows(0, size));
        signal.FillLanes(width, targets, targetRows, data.Sites, used, model.SignalVariance, system.Rows(size, group));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNoise(int lane)
    {
        int lanes = Lanes;
        for (int j = 0; j < counts[lane]; j++)
            system[j, j, lane] += NoiseOf(neighbours[j * lanes + lane]) + extraNoise[j * lanes + lane];
    }

    /// <summary>
    /// An unused slot is given a pivot above the floor and no covariance, which changes no bit of the result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BlankUnusedSlots(int lane)
    {
        int size = system.Size;
        for (int j = counts[lane]; j < size; j++)
        {
            for (int k = 0; k < j; k++)
                system[j, k, lane] = 0;
            system[j, j, lane] = 1 + model.SignalVariance;
            for (int i = 0; i < group; i++)
                system[size + i, j, lane] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCorrelatedNoise(int lane, NoisePartner[] partners, bool targetIsObserved)
    {
        for (int j = 0; j < counts[lane]; j++)
        {
            NoisePartner partner = partners[Neighbour(lane, j)];
            if (partner.Rank < 0)
                continue;
            double covariance = model.NoiseFactor * partner.Covariance;
            if (targetIsObserved && partner.Rank == targetRows[lane])
                system[system.Size, j, lane] += covariance;

            // The two rows of a place are equally near, so the partner is usually in the slot just before.
            int k = j - 1;
            while (k >= 0 && Neighbour(lane, k) != partner.Rank)
                k--;
            if (k >= 0)
                system[j, k, lane] += covariance;
        }
    }
}
