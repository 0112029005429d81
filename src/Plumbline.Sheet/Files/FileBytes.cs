using Plumbline.Formats;

namespace Plumbline.Sheet.Files;

/// <summary>Reads files whole, as a worksheet keeps all that it has opened in memory.</summary>
internal static class FileBytes
{
    public static byte[] Of(InputFile file)
    {
        using Stream stream = file.OpenStored();
        if (stream.Length > Limits.UnpackedBytes)
        {
            double gigabytes = stream.Length / 1e9;
            throw new PlumblineException(
                file.Notice("too-large", $"it has {gigabytes:0.0} GB, and the limit is 2 GB.")
            );
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
