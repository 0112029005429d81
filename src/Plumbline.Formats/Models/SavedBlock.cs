using Plumbline.Geodesy;
using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>A <see cref="CrustalBlock"/> as saved.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Lon">For each ring, the longitudes of its corners.</param>
/// <param name="Lat">For each ring, their latitudes.</param>
internal sealed record SavedBlock(string Name, double[][] Lon, double[][] Lat)
{
    private const int FewestCorners = 3;

    public static SavedBlock Of(CrustalBlock block)
    {
        double[][] longitudes = [.. block.Rings.Select(ring => ring.East.ToArray())];
        double[][] latitudes = [.. block.Rings.Select(ring => ring.North.ToArray())];
        return new(block.Name, longitudes, latitudes);
    }

    public CrustalBlock Restore(InputFile file)
    {
        if (Lon.Length == 0 || Lon.Length != Lat.Length || Lon.Zip(Lat, IsRing).Contains(false))
            throw SavedModel.Damaged(file, "blocks");
        return CrustalBlock.FromRings(Name, Lon.Zip(Lat, (lon, lat) => new Locations(lon, lat, isGeographic: true)));
    }

    private static bool IsRing(double[]? lon, double[]? lat) =>
        lon?.Length >= FewestCorners && lon.Length == lat?.Length;
}
