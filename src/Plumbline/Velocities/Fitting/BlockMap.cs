using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// Tells the block of a place, by its number: the first block that holds it, or else one more that is all the rest.
/// </summary>
internal sealed class BlockMap(IEnumerable<CrustalBlock> blocks)
{
    public IReadOnlyList<CrustalBlock> Blocks { get; } = [.. blocks];

    public string NameOf(int block)
    {
        if (block < Blocks.Count)
            return Blocks[block].Name;
        return Blocks.Count == 0 ? "all" : "outside";
    }

    public int[] Locate(Locations places) =>
        Vectors.Build(places.Count, i => Locate(new GeographicPosition(places.East[i], places.North[i])));

    private int Locate(GeographicPosition place)
    {
        int block = 0;
        while (block < Blocks.Count && !Blocks[block].Contains(place))
            block++;
        return block;
    }
}
