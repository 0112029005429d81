using System.IO.Compression;
using System.Text;

namespace Plumbline.Formats;

/// <summary>The formats that are known but not read. Each is named, with a way to one that is.</summary>
internal static class ForeignFormats
{
    /// <summary>Every signature lies within so many bytes.</summary>
    public const int HeadBytes = 300;

    private const string ByOgr = "Convert it with QGIS, or with: ogr2ogr out.shp FILE";
    private const string Unpack = "Unpack it first; gzip, xz and zip are read as they are.";
    private const string ByGdal = "Convert a grid with: gdal_translate FILE out.tif";
    private const string FromSpreadsheet = "Save it as xlsx or CSV.";

    /// <summary>The signatures are bytes as Latin-1 spells them.</summary>
    private static readonly (int Offset, string Signature, string Name, string Remedy)[] Known =
    [
        (0, "%PDF-", "a PDF document", "Copy its table into a spreadsheet, or ask for the data as CSV."),
        (0, "SQLite format 3\0", "a GeoPackage, or another SQLite database", ByOgr),
        (
            0,
            "ASTM-E57",
            "an E57 point cloud",
            "Export it as LAS from CloudCompare, or use: pdal translate FILE out.las"
        ),
        (0, "AutoCAD Binary DXF", "a binary DXF drawing", "Save it as an ASCII DXF."),
        (60, "RINEX VERSION / TYPE", "RINEX, which holds raw GNSS data and no positions", Rinex),
        (60, "CRINEX VERS", "compact RINEX, which holds raw GNSS data and no positions", Rinex),
        (0, "CDF\u0001", "a netCDF file", ByGdal),
        (0, "CDF\u0002", "a netCDF file", ByGdal),
        (0, "\u0089HDF", "a netCDF or HDF5 file", ByGdal),
        (0, "PAR1\u0015", "a Parquet table", "Export it as CSV."),
        (0, "7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        (0, "Rar!\u001A", "a RAR archive", Unpack),
        (4, "1AY&SY", "a bzip2 archive", Unpack),
        (0, "\u001F\u009D", "an archive of Unix compress", Unpack),
        (257, "ustar\0", "a tar archive", Unpack),
        (257, "ustar  \0", "a tar archive", Unpack),
    ];

    private static readonly (string Member, string Name, string Remedy)[] KnownZips =
    [
        ("content.xml", "an OpenDocument file", FromSpreadsheet),
        ("word/document.xml", "a Word document", "Copy its table into a spreadsheet."),
        ("doc.kml", "a KMZ file", ByOgr),
    ];

    private static string Rinex => "Compute the positions first, as with RTKLIB, and give its .pos file.";

    /// <summary>Refuses a file that starts like one of them.</summary>
    public static void Refuse(InputFile file, ReadOnlySpan<byte> head)
    {
        if (head is [(byte)'A', (byte)'C', (byte)'1', (byte)'0', _, _, 0, ..])
            throw Error(file, "a DWG drawing", "Save it as DXF from the CAD program, or with the ODA File Converter.");

        string text = Encoding.Latin1.GetString(head);
        foreach ((int offset, string signature, string name, string remedy) in Known)
        {
            if (offset < text.Length && text.AsSpan(offset).StartsWith(signature, StringComparison.Ordinal))
                throw Error(file, name, remedy);
        }
    }

    /// <summary>Refuses the documents that are zip archives.</summary>
    public static void RefuseZip(InputFile file, ZipArchive zip)
    {
        foreach ((string member, string name, string remedy) in KnownZips)
        {
            if (zip.GetEntry(member) is not null)
                throw Error(file, name, remedy);
        }
    }

    public static PlumblineException Laz(InputFile file) =>
        Error(
            file,
            "LAZ, the compressed form of LAS",
            "Save it as LAS from QGIS or CloudCompare, or use: laszip -i FILE -o out.las"
        );

    public static PlumblineException Kml(InputFile file) => Error(file, "a KML file", ByOgr);

    private static PlumblineException Error(InputFile file, string name, string remedy) =>
        file.Error("format-not-read", $"this is {name}. That format is not read.", remedy);
}
