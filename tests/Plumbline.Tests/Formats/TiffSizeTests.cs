using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

/// <summary>What a coverage-guided fuzzer found: a tag's count made the reader ask for gigabytes.</summary>
public class TiffSizeTests : CommandTest
{
    [Fact]
    public void A_tag_that_lies_about_its_size_is_refused_at_once()
    {
        const long Megabyte = 1 << 20;
        GridFile.Write(In("g.tif"), new Grid(new(0, 0, 1, 1, 2, 2, IsGeographic: false), [1, 2, 3, 4]));
        byte[] sound = File.ReadAllBytes(In("g.tif"));
        int directory = BitConverter.ToInt32(sound, 4);
        for (int entry = 0; entry < BitConverter.ToInt16(sound, directory); entry++)
        {
            byte[] bytes = [.. sound];
            BitConverter.GetBytes(83_886_083).CopyTo(bytes, directory + 2 + 12 * entry + 4);
            long before = GC.GetAllocatedBytesForCurrentThread();

            Assert.Throws<PlumblineException>(() => GridFile.Read(InputFile.FromBytes("g.tif", bytes)));

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 * Megabyte);
        }
    }
}
