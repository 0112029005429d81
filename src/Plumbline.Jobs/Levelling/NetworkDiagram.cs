using System.Numerics;
using Plumbline.Formats;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>
/// Lays out a network whose marks have no positions, by stress majorisation: marks are moved one at a time until their
/// distances are about the numbers of lines between them.
/// </summary>
internal static class NetworkDiagram
{
    /// <summary>How often each mark is moved. More would only cost time, as the picture need not be the best.</summary>
    private const int Sweeps = 150;

    /// <summary>Keeps two marks in one place from dividing by zero.</summary>
    private const double LeastDistance = 1e-9;

    /// <summary>A place for each of the marks, in their order.</summary>
    public static (double X, double Y)[] Arrange(string[] ids, IEnumerable<LevelLine> lines)
    {
        int n = ids.Length;
        double[][] hops = Hops(ids, lines);
        Complex[] places = Rows.Map(n, i => Complex.FromPolarCoordinates(Math.Sqrt(n), Math.Tau * i / n));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int i = 0; i < n; i++)
                places[i] = BetterPlace(i, places, hops[i]);
        }
        return [.. places.Select(place => (place.Real, place.Imaginary))];
    }

    /// <summary>
    /// The number of lines between any two marks, by the method of Floyd and Warshall, up to a limit.
    /// </summary>
    private static double[][] Hops(string[] ids, IEnumerable<LevelLine> lines)
    {
        // The limit is a little more than the side of a square of n marks, which keeps long chains compact.
        int n = ids.Length;
        double limit = Math.Sqrt(n) + 3.0 * n / (n + 10) + 4;
        double[] Unjoined(int i) => Rows.Map(n, j => i == j ? 0 : limit);

        double[][] hops = Rows.Map(n, Unjoined);
        foreach (LevelLine line in lines)
        {
            int from = Array.IndexOf(ids, line.From);
            int to = Array.IndexOf(ids, line.To);
            hops[from][to] = 1;
            hops[to][from] = 1;
        }
        for (int via = 0; via < n; via++)
        {
            foreach (double[] row in hops)
            {
                for (int j = 0; j < n; j++)
                    row[j] = Math.Min(row[j], row[via] + hops[via][j]);
            }
        }
        return hops;
    }

    /// <summary>The mean of the places at which each other mark would have this one. Near marks count most.</summary>
    private static Complex BetterPlace(int mark, Complex[] places, double[] hops)
    {
        Complex sum = 0;
        double weights = 0;
        for (int j = 0; j < places.Length; j++)
        {
            if (j == mark)
                continue;
            Complex away = places[mark] - places[j];
            Complex wanted = places[j] + hops[j] * away / (away.Magnitude + LeastDistance);
            sum += wanted / hops[j];
            weights += 1 / hops[j];
        }
        return sum / weights;
    }
}
