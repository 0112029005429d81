using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// One step of progressive sampling, as in section 3.3.2 of the thesis on height densification. A node is rough if the
/// second difference |z₋ − 2 z + z₊| along its row or its column is above a threshold. The grid is halved around each
/// rough node, by points midway to its eight neighbours.
/// </summary>
internal static class ProgressivePlanner
{
    public static ProgressiveDesign Plan(ScalarData data, double threshold)
    {
        if (data.Count == 0)
            throw new PlumblineException(new Notice("too-few-points", "Progressive sampling needs a grid of points."));

        MeasuredGrid grid = MeasuredGrid.Of(data.Locations);
        double[] secondDifferences = Vectors.Build(data.Count, point => LargerSecondDifference(data, grid, point));
        int[] rough = Vectors.Where(data.Count, point => secondDifferences[point] > threshold);

        MeasuredGrid.Node[] added = rough
            .SelectMany(point => MidpointsAround(grid, point))
            .Distinct()
            .OrderBy(node => (node.Row, node.Column))
            .ToArray();
        return new(data.Locations, grid.LocationsOfFine(added, data.Locations.IsGeographic))
        {
            SecondDifferences = secondDifferences.Freeze(),
            Threshold = threshold,
            RoughNodes = rough.AsReadOnly(),
        };
    }

    private static double LargerSecondDifference(ScalarData data, MeasuredGrid grid, int point)
    {
        double Along(int east, int north)
        {
            if (grid.Neighbour(point, -east, -north) is { } before && grid.Neighbour(point, east, north) is { } after)
                return Math.Abs(data.Values[before] - 2 * data.Values[point] + data.Values[after]);
            return double.NaN;
        }

        return double.MaxNumber(Along(east: 1, north: 0), Along(east: 0, north: 1));
    }

    /// <summary>Only neighbours that were measured count, so that no new point lies outside the grid.</summary>
    private static IEnumerable<MeasuredGrid.Node> MidpointsAround(MeasuredGrid grid, int point)
    {
        for (int north = -1; north <= 1; north++)
        {
            for (int east = -1; east <= 1; east++)
            {
                bool isItself = east == 0 && north == 0;
                if (!isItself && grid.Neighbour(point, east, north) is not null)
                    yield return grid.FineNode(point, east, north);
            }
        }
    }
}
