using System.IO.Compression;
using System.IO.Hashing;

namespace Plumbline.Formats.Archives;

/// <summary>Picks the one file of data in a zip archive.</summary>
internal static class ZipMembers
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>The files that only accompany a shapefile or a grid.</summary>
    private static readonly string[] Companions =
    [
        .. ".shx .dbf .prj .cpg .sbn .sbx .qix .qmd .qpj .shp.xml .aux.xml .tfw .lax .pdf .md .html".Split(' '),
    ];

    private static readonly string[] NamesOfNotes = ["readme", "licen", "."];

    /// <summary>Null if the archive is an xlsx workbook.</summary>
    public static Content? Pick(InputFile file, Content packed, string? member)
    {
        using var zip = new ZipArchive(packed.Open());
        if (zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", AnyCase)))
            return null;
        ForeignFormats.RefuseZip(file, zip);

        string[] names = [.. zip.Entries.Where(entry => entry.Name.Length > 0).Select(entry => entry.FullName)];
        string? picked = Array.Find(names, name =>
            name.Equals(member, AnyCase) || Path.GetFileName(name).Equals(member, AnyCase)
        );
        string chosen = picked ?? OnlyData(file, names);
        byte[] bytes = Read(file, zip.GetEntry(chosen)!);

        InputFile? Sibling(string extension)
        {
            string wanted = Path.ChangeExtension(chosen, extension);
            string? found = Array.Find(names, name => name.Equals(wanted, AnyCase));
            return found is null
                ? null
                : InputFile.FromBytes($"{InputFile.PathOf(file.Name)}#{found}", ReadAgain(file, packed, found));
        }
        return new(chosen, () => new MemoryStream(bytes, writable: false), Sibling) { WasPicked = picked is not null };
    }

    private static string OnlyData(InputFile file, string[] names)
    {
        string[] data = Array.FindAll(names, name => !IsCompanion(name));
        if (data.Length == 0)
            data = names;
        if (data is [string only])
            return only;
        if (data.Length == 0)
            throw file.Error($"the archive is empty.");

        string remedy = $"Pick one, as in {InputFile.PathOf(file.Name)}#{Wording.Plain(data[0])}.";
        throw file.Error("bad-file", $"the archive holds {Wording.List(data)}.", remedy);
    }

    private static bool IsCompanion(string path) =>
        Companions.Any(extension => path.EndsWith(extension, AnyCase))
        || NamesOfNotes.Any(start => Path.GetFileName(path).StartsWith(start, AnyCase));

    private static byte[] ReadAgain(InputFile file, Content packed, string name) => file.Parse("a zip archive", () =>
        {
            using var zip = new ZipArchive(packed.Open());
            return Read(file, zip.GetEntry(name)!);
        });

    private static byte[] Read(InputFile file, ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
            throw file.Error("bad-file", $"the archive needs a password.", "Unpack it first.");

        Unpacking.RequireRoom(file, entry.Length);
        byte[] bytes = Unpacking.ReadAll(file, entry.Open);
        if (Crc32.HashToUInt32(bytes) != entry.Crc32)
            throw new InvalidDataException($"the checksum of {entry.FullName} is wrong");
        return bytes;
    }
}
