using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Tests.Surfaces;

public class GridLayoutTests
{
    private static readonly Locations Corners = new([500_003, 500_097], [5_000_012, 5_000_058], isGeographic: false);

    [Fact]
    public void Nodes_lie_on_the_multiples_of_the_step_around_the_data() =>
        Assert.Equal(new(500_000, 5_000_010, 10, 10, 11, 6, false), GridLayout.Covering(Corners, 10).Geometry);

    [Fact]
    public void Nodes_far_from_the_data_are_blank_and_never_computed()
    {
        GridLayout layout = GridLayout.Covering(Corners, 10, new() { MaxDistance = 5 });

        GridBands grid = layout.Compute(Coordinates);

        Assert.Equal([500_000, 500_100], grid.Bands[0].Values.Where(double.IsFinite));
        Assert.Equal((64, 0), (grid.Tally.BlankNodes, grid.Tally.UncoveredNodes));
    }

    [Fact]
    public void Tiles_and_strips_hold_the_very_nodes_of_the_whole()
    {
        GridLayout layout = GridLayout.Covering(Corners, 0.17, new() { MaxDistance = double.PositiveInfinity });
        var strips = new List<ImmutableArray<double>>();

        for (int tile = 0; tile < 2; tile++)
            layout.Tile(tile, count: 2).Stream(Coordinates, bands => strips.Add(bands[1]));

        Assert.True(strips.Count > 2);
        Assert.Equal(layout.Geometry.Nodes(0, layout.Geometry.Rows).North.ToArray(), strips.SelectMany(strip => strip));
    }

    [Fact]
    public void The_geographic_twin_is_no_coarser_and_asks_in_the_coordinates_of_the_data()
    {
        GridLayout twin = GridLayout.Covering(Corners, 10).ToGeographic(ReferenceSystem.FromCode(32632));

        Assert.InRange(twin.Geometry.StepNorth * Grs80.MetresPerDegree, 9, 10);
        Assert.All(twin.Compute(Coordinates).Bands[0].Values, east => Assert.InRange(east, 499_980, 500_120));
    }

    [Fact]
    public void A_layout_that_cannot_be_meant_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => GridLayout.Covering(Corners, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => GridLayout.Covering(Corners, 1000));
        Assert.Throws<ArgumentException>(() => GridLayout.Covering(Corners, 10, new() { Region = new(1, 0, 0, 1) }));
        Assert.Throws<ArgumentOutOfRangeException>(() => GridLayout.Covering(Corners, 10).Tile(0, count: 7));
        Assert.Equal(
            "too-large",
            Assert.Throws<PlumblineException>(() => GridLayout.Covering(Corners, 1e-4)).Notice.Code
        );
    }

    [Fact]
    public void Far_points_are_found_and_so_is_a_swap()
    {
        FarPoints far = FarPoints.Find(Corners, new([500_010, 5_000_020], [5_000_020, 500_010], isGeographic: false));

        Assert.Equal([1], far.Indices);
        Assert.True(far.SeemSwapped);
    }

    private static IReadOnlyList<ImmutableArray<double>> Coordinates(
        Locations nodes,
        IProgress<ProgressReport> progress,
        CancellationToken cancellationToken
    ) => [nodes.East, nodes.North];
}
