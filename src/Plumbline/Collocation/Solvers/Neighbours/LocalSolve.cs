using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>The weights b = C⁻¹c of a few neighbours for each of several places at once. It is for one thread.</summary>
internal sealed class LocalSolve
{
    /// <summary>The least noise variance of an observation, relative to the signal's.</summary>
    public const double NoiseFloor = 1e-10;

    /// <summary>A noise variance, relative to the model's, that leaves an observation without any weight.</summary>
    public const double Excluded = 1e40;

    private readonly CoarseToFine data;
    private readonly CovarianceModel model;
    private readonly VectorWidth width;
    private readonly LaneSystem system;
    private readonly int[] neighbours,
        targetRows,
        counts;
    private readonly double[] extraNoise,
        explained;
    private readonly int group;

    /// <param name="data">The observations.</param>
    /// <param name="model">Their covariance.</param>
    /// <param name="capacity">The most neighbours of one place.</param>
    /// <param name="group">The number of targets at each place.</param>
    /// <param name="width">The kernels.</param>
    public LocalSolve(CoarseToFine data, CovarianceModel model, int capacity, int group, VectorWidth width)
    {
        (this.data, this.model, this.group, this.width) = (data, model, group, width);
        system = new(capacity, group, width);
        (neighbours, extraNoise) = (new int[system.Size * Lanes], new double[system.Size * Lanes]);
        (targetRows, counts, explained) = (new int[group * Lanes], new int[Lanes], new double[group * group * Lanes]);
    }

    public int Lanes => system.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NoiseOf(int rank) =>
        double.MaxNative(NoiseFloor * model.SignalVariance, model.NoiseFactor * data.Noise[rank]);

    /// <summary>Starts a lane afresh, for the group of targets from this row.</summary>
    public void Begin(int lane, int firstTarget)
    {
        counts[lane] = 0;
        for (int i = 0; i < group; i++)
            targetRows[i * Lanes + lane] = firstTarget + i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int lane, int rank, double furtherNoise = 0)
    {
        int at = counts[lane]++ * Lanes + lane;
        (neighbours[at], extraNoise[at]) = (rank, furtherNoise);
    }

    /// <summary>Solves the first lanes. Where the targets are observations, their noise counts too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Sites targets, int lanesInUse)
    {
        for (int lane = lanesInUse; lane < Lanes; lane++)
            Begin(lane, 0);
        int size = 0,
            lanes = Lanes;
        foreach (int count in counts)
            size = Math.Max(size, count);
        system.Size = size = LaneSystem.Padded(size);
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int j = counts[lane]; j < size; j++)
                neighbours[j * lanes + lane] = 0;
        }
        ReadOnlySpan<int> used = neighbours.AsSpan(0, size * lanes);
        if (model.Signal is null)
            system.Rows(0, size + group).Clear();
        model.Signal?.FillLanes(width, data.Sites, used, data.Sites, used, model.SignalVariance, system.Rows(0, size));
        model.Signal?.FillLanes(
            width,
            targets,
            targetRows,
            data.Sites,
            used,
            model.SignalVariance,
            system.Rows(size, group)
        );
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int j = 0; j < counts[lane]; j++)
                system[j, j, lane] += NoiseOf(used[j * lanes + lane]) + extraNoise[j * lanes + lane];
            for (int j = counts[lane]; j < size; j++)
            {
                // Unused slots are rows of the identity, which change no bit of the result.
                for (int k = 0; k <= j; k++)
                    system[j, k, lane] = k == j ? 1 + model.SignalVariance : 0;
                for (int i = 0; i < group; i++)
                    system[size + i, j, lane] = 0;
            }
            if (data.Partners is not null)
                AddCorrelatedNoise(lane, ReferenceEquals(targets, data.Sites));
        }
        system.Factorise(NoiseFloor / 2 * model.SignalVariance + 1e-300);
        system.Finish(explained);
    }

    public double Weight(int lane, int slot) => system[system.Size, slot, lane];

    /// <summary>cᵀC⁻¹c′ for two targets of a lane's group.</summary>
    public double Explained(int lane, int member = 0, int other = 0) =>
        explained[(member * group + other) * Lanes + lane];

    /// <summary>The neighbours' rows of <see cref="CoarseToFine.Data"/>, summed with one target's weights.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCorrelatedNoise(int lane, bool targetIsObserved)
    {
        for (int j = 0; j < counts[lane]; j++)
        {
            (int partner, double covariance) = data.Partners![neighbours[j * Lanes + lane]];
            if (targetIsObserved && partner == targetRows[lane])
                system[system.Size, j, lane] += model.NoiseFactor * covariance;
            for (int k = j - 1; k >= 0 && partner >= 0; k--)
            {
                if (neighbours[k * Lanes + lane] != partner)
                    continue;
                system[j, k, lane] += model.NoiseFactor * covariance;
                break;
            }
        }
    }
}
