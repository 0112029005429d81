using Plumbline.Geodesy;
using Plumbline.NetworkDesign;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>A crustal block: rings whose edges are straight in longitude and latitude.</summary>
internal sealed record Block(string Name, double[][] Lon, double[][] Lat);

/// <summary>Tells the block of a place: the first that holds it, or else one more that is all the rest.</summary>
internal sealed class Blocks(Block[] blocks)
{
    private readonly Area[] areas =
    [
        .. blocks.Select(block => new Area(
            block.Lon.Zip(block.Lat, (lon, lat) => Area.Plane(Unwrapped(lon, lat, block.Lon[0][0])))
        )),
    ];

    public Block[] All => blocks;

    public int Count => blocks.Length + 1;

    public string NameOf(int block) =>
        block < blocks.Length ? blocks[block].Name
        : blocks.Length == 0 ? "all"
        : "outside";

    public int[] Of(Locations at) =>
        Vectors.Build(at.Count, i =>
            Array.FindIndex(areas, area =>
                area.Contains(Longitudes.Unwrap(at.East[i], area.Box.CentreEast), at.North[i])
            )
                is >= 0
                    and var found
                ? found
                : areas.Length
        );

    // An edge of more than 180° is taken the short way round, unless it spans the whole map.
    private static List<(double, double)> Unwrapped(double[] lon, double[] lat, double start)
    {
        List<(double X, double Y)> ring = [(Longitudes.Unwrap(lon[0], start), lat[0])];
        for (int i = 1; i < lon.Length; i++)
            ring.Add(
                (
                    Math.Abs(lon[i] - lon[i - 1]) == 360 && lat[i] == lat[i - 1] && Math.Abs(lat[i]) == 90
                        ? ring[^1].X + lon[i] - lon[i - 1]
                        : Longitudes.Unwrap(lon[i], ring[^1].X),
                    lat[i]
                )
            );

        // A ring that goes once round holds the nearer pole.
        if (Math.Abs(ring[^1].X - ring[0].X) > 180)
            ring.AddRange([(ring[^1].X, Math.CopySign(90, lat.Sum())), (ring[0].X, Math.CopySign(90, lat.Sum()))]);
        return ring;
    }
}
