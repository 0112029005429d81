using System.Globalization;
using System.IO.Compression;

namespace Plumbline.Sheet.Files;

/// <summary>
/// Format 1 of a worksheet's settings: rows of a kind, a name and a text, which survive being saved by Excel.
/// <code>
/// plumbline_worksheet   format    v1
/// job                   command   heights
/// input                 source    benchmarks     one row for each input
/// option                --crs     utm.prj        one row for each option
/// file                  utm.prj   ...            deflated and in base64, over as many rows as it takes
/// </code>
/// </summary>
internal static class SettingsFormat
{
    /// <summary>Larger files are not saved, and so a damaged worksheet cannot unpack to more.</summary>
    public const int MostFileBytes = 50 << 20;

    /// <summary>What an error about a damaged file says that it should have been.</summary>
    public const string Description = "a saved worksheet";

    private const int Version = 1;

    /// <summary>A cell of Excel holds up to 32,767 characters.</summary>
    private const int MostCharactersInCell = 30_000;

    private const string FormatKind = "plumbline_worksheet";
    private const string JobKind = "job";
    private const string InputKind = "input";
    private const string OptionKind = "option";
    private const string FileKind = "file";

    public static List<SettingsRow> Write(SavedSettings settings) =>
        [
            new(FormatKind, "format", $"v{Version}"),
            new(JobKind, "command", settings.Command),
            .. settings.Inputs.Select(source => new SettingsRow(InputKind, "source", source)),
            .. settings.Options.Select(option => new SettingsRow(OptionKind, option.Name, option.Text)),
            .. settings.Files.SelectMany(RowsOf),
        ];

    /// <summary>Reads the rows of a file's settings. Those of an unknown kind are passed over.</summary>
    public static SavedSettings Read(IReadOnlyList<SettingsRow> rows, InputFile file)
    {
        if (
            rows is not [{ Kind: FormatKind } format, { Kind: JobKind } job, ..]
            || VersionOf(format) is not { } version
        )
            throw file.Error(
                $"its sheet '{SavedWorksheet.SettingsSheet}' is damaged. Delete that sheet to open the rest."
            );
        if (version > Version)
        {
            string finding = $"this worksheet has format {version}, from a later Plumbline";
            throw file.Error($"{finding}; this one reads up to {Version}. Update Plumbline.");
        }

        ILookup<string, SettingsRow> byKind = rows.ToLookup(row => row.Kind);
        return new(
            job.Text,
            [.. byKind[InputKind].Select(row => row.Text)],
            [.. byKind[OptionKind].Select(row => new SavedOption(row.Name, row.Text))],
            file.Parse(Description, () => FilesIn(byKind[FileKind]))
        );
    }

    private static int? VersionOf(SettingsRow format)
    {
        if (
            format.Text.StartsWith('v') && int.TryParse(format.Text[1..], CultureInfo.InvariantCulture, out int version)
        )
            return version;
        return null;
    }

    private static IEnumerable<SettingsRow> RowsOf(SavedFile file) =>
        Pack(file.Bytes).Chunk(MostCharactersInCell).Select(part => new SettingsRow(FileKind, file.Name, new(part)));

    private static List<SavedFile> FilesIn(IEnumerable<SettingsRow> rows) =>
        rows.GroupBy(row => row.Name, row => row.Text)
            .Select(parts => new SavedFile(parts.Key, Unpack(string.Concat(parts))))
            .ToList();

    private static string Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Fastest))
            deflate.Write(bytes);
        return Convert.ToBase64String(packed.ToArray());
    }

    private static byte[] Unpack(string text)
    {
        var packed = new MemoryStream(Convert.FromBase64String(text));
        using var deflate = new DeflateStream(packed, CompressionMode.Decompress);

        // One byte more than is allowed tells a file that is too large.
        byte[] bytes = GC.AllocateUninitializedArray<byte>(MostFileBytes + 1);
        int length = deflate.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length > MostFileBytes)
            throw new InvalidDataException("an attached file is above 50 MB");
        return bytes[..length];
    }
}
