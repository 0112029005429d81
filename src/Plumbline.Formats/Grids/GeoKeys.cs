using BitMiracle.LibTiff.Classic;
using Plumbline.Formats.Systems;

namespace Plumbline.Formats.Grids;

/// <summary>
/// The keys with which a GeoTIFF names its coordinate system. Their directory is a header and then the keys, each of
/// four numbers: an id, the tag that holds its value (or 0), a count, and the value or its offset in that tag.
/// </summary>
/// <param name="directory">Those numbers.</param>
internal sealed class GeoKeys(short[] directory)
{
    private const int NumbersInKey = 4;

    private const int ModelTypeKey = 1024;
    private const int RasterTypeKey = 1025;
    private const int GeographicTypeKey = 2048;
    private const int ProjectedTypeKey = 3072;
    private const int ProjectedCitationKey = 3073;
    private const int LinearUnitKey = 3076;
    private const int VerticalTypeKey = 4096;
    private const int VerticalUnitKey = 4099;

    private const string WktOpening = "ESRI PE String = ";

    private const int ProjectedModel = 1;
    private const int GeographicModel = 2;
    private const int UserDefinedModel = 32767;
    private const int PixelIsPoint = 2;

    /// <summary>Whether a pixel is a node. If not, it is a cell with the node at its centre.</summary>
    public bool PixelsArePoints => Find(RasterTypeKey) == PixelIsPoint;

    /// <summary>Null if the file does not say.</summary>
    public bool? IsGeographic => Find(ModelTypeKey) is { } model ? model == GeographicModel : null;

    public bool NamesVerticalSystem => Find(VerticalTypeKey) is not null;

    public Unit? LinearUnit => UnitOf(Find(LinearUnitKey));

    public Unit? HeightUnit => UnitOf(Find(VerticalUnitKey));

    public static GeoKeys Read(Tiff tiff) => new(tiff.GetField(TiffFile.GeoKeyDirectory)?[1].ToShortArray() ?? []);

    /// <summary>The definition of a system without a code, if the file has one as text.</summary>
    public static string? WktIn(Tiff tiff) =>
        tiff.Text(TiffFile.GeoText)
            .Split('|')
            .FirstOrDefault(text => text.StartsWith(WktOpening, StringComparison.Ordinal))
            ?[WktOpening.Length..];

    /// <summary>Says that pixels are nodes, and names the grid's system as far as it is known.</summary>
    public static void Write(Tiff tiff, OutputGrid grid)
    {
        int[][] keys = [Key(RasterTypeKey, PixelIsPoint)];
        if (grid.Epsg is { } code)
        {
            keys = grid.Geometry.IsGeographic
                ? [Key(ModelTypeKey, GeographicModel), .. keys, Key(GeographicTypeKey, code)]
                : [Key(ModelTypeKey, ProjectedModel), .. keys, Key(ProjectedTypeKey, code)];
        }
        else if (grid.Wkt is { } wkt)
        {
            // This is how ArcGIS and GDAL store a system without a code.
            string citation = GdalMetadata.Ascii($"{WktOpening}{wkt}|");
            tiff.SetField(TiffFile.GeoText, citation);
            keys = [Key(ModelTypeKey, UserDefinedModel), .. keys, TextKey(ProjectedCitationKey, citation)];
        }

        // Version 1 of the directory, and revision 1.0 of the keys.
        int[] header = [1, 1, 0, keys.Length];
        short[] numbers = [.. header.Concat(keys.SelectMany(key => key)).Select(number => unchecked((short)number))];
        tiff.SetField(TiffFile.GeoKeyDirectory, numbers.Length, numbers);
    }

    /// <summary>The system, where its EPSG code is given and no other unit contradicts that.</summary>
    public NamedSystem SystemFor(InputFile file)
    {
        int? code = Find(ProjectedTypeKey) ?? (IsGeographic == true ? Find(GeographicTypeKey) : null);
        if (code is null or 0)
            return NamedSystem.None;
        if (code == UserDefinedModel)
            return NamedSystem.Unusable("It has no EPSG code.", file);

        NamedSystem system = NamedSystem.OfCode(code.Value, file);
        bool contradicts = system.Crs?.Unit is { } own && LinearUnit is { } stated && !own.IsAlike(stated);
        return contradicts
            ? NamedSystem.Unusable($"EPSG:{code} is not in {LinearUnit!.Name}, as the file is.", file)
            : system;
    }

    /// <summary>By the EPSG code of the unit.</summary>
    private static Unit? UnitOf(int? code) =>
        code switch
        {
            9001 => Unit.Metre,
            9002 => Unit.Foot,
            9003 => Unit.SurveyFoot,
            _ => null,
        };

    private static int[] Key(int id, int value) => [id, 0, 1, value];

    private static int[] TextKey(int id, string text) => [id, (int)TiffFile.GeoText, text.Length, 0];

    private int? Find(int id)
    {
        for (int start = NumbersInKey; start + NumbersInKey <= directory.Length; start += NumbersInKey)
        {
            if (directory[start] == id)
                return directory[start + NumbersInKey - 1];
        }
        return null;
    }
}
