using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Geodesy;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Local;

/// <summary>Predicts the signal at places from a few observations around each, under one covariance. It is for one thread.</summary>
/// <param name="field">The observations.</param>
/// <param name="model">The covariance.</param>
/// <param name="group">The number of targets at each place.</param>
internal sealed class NearSolver(LocalData field, CovarianceModel model, int group)
{
    /// <summary>The places around a target. Two rings of them show a direction, and more only cost time.</summary>
    public const int Places = 24;

    /// <summary>The outer share of them, by squared distance, in which they fade.</summary>
    private const double Fringe = 0.3;

    /// <summary>The most noise that fading adds, as a multiple. It leaves no weight, and can still be computed with.</summary>
    private const double Excluded = 1e30;

    /// <summary>Fading adds this share of the signal's variation too, so that an observation without noise fades as well.</summary>
    private const double VariationShare = 0.05;

    private readonly LocalSolve local = new(field.Data, model, Places * field.RowsPerPlace, group, Processor.Width);

    /// <summary>Receives the solve of the request with this index, in one of its lanes.</summary>
    public delegate void Reader(int index, LocalSolve local, int lane);

    /// <summary>Finds the neighbours of a place.</summary>
    /// <param name="field">The observations.</param>
    /// <param name="at">The place.</param>
    /// <param name="leftOut">Ranks whose places are not to be among them.</param>
    public static Near Around(LocalData field, Vector3D at, params ReadOnlySpan<int> leftOut)
    {
        int rows = field.RowsPerPlace;
        int wanted = Places * rows;
        Span<int> found = stackalloc int[wanted + 1 + leftOut.Length * rows];
        Span<double> squares = stackalloc double[found.Length];
        field.Tree.Nearest(at.X, at.Y, at.Z, found, squares);

        int count = 0;
        for (int k = 0; k < found.Length; k++)
        {
            if (IsAmong(found[k] / rows, leftOut, rows))
                continue;
            (found[count], squares[count]) = (found[k], squares[k]);
            count++;
        }

        double edge = squares[wanted];
        double band = Fringe * (edge - squares[0]);
        double variation = VariationOver(Math.Sqrt(edge), field.Model);
        var fading = new double[wanted];
        for (int k = 0; k < wanted; k++)
        {
            double toEdge = edge - squares[k];
            double excess = toEdge >= band ? 0 : band / toEdge - 1;
            fading[k] =
                (variation + LocalSolve.NoiseOf(field.Data, field.Model, found[k]))
                * Math.Min(excess * excess, Excluded);
        }
        return new(found[..wanted].ToArray(), fading);
    }

    /// <summary>Solves for each request, which is the first row of a group of targets and its neighbours.</summary>
    public void Solve(Sites targets, IReadOnlyList<(int Row, Near Near)> requests, Reader read)
    {
        for (int first = 0; first < requests.Count; first += local.Lanes)
        {
            int lanes = Math.Min(local.Lanes, requests.Count - first);
            for (int lane = 0; lane < lanes; lane++)
            {
                (int row, Near near) = requests[first + lane];
                local.Begin(lane, row);
                for (int k = 0; k < near.Ranks.Length; k++)
                    local.Add(lane, near.Ranks[k], near.Fading[k]);
            }
            local.Solve(targets, lanes);
            for (int lane = 0; lane < lanes; lane++)
                read(first + lane, local, lane);
        }
    }

    private static bool IsAmong(int place, ReadOnlySpan<int> ranks, int rowsPerPlace)
    {
        foreach (int rank in ranks)
        {
            if (rank / rowsPerPlace == place)
                return true;
        }
        return false;
    }

    private static double VariationOver(double distance, CovarianceModel model)
    {
        if (model.Signal is not { } signal)
            return 0;
        return VariationShare * model.SignalVariance * (1 - signal.Family.At(signal.InLengths(0, 0, distance).Length));
    }
}
