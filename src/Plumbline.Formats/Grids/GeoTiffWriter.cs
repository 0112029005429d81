using System.Runtime.InteropServices;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Writes all bands as one pixel-is-point GeoTIFF. A geographic geoid gets the metadata that PROJ asks for.</summary>
internal static class GeoTiffWriter
{
    public static void Write(Stream stream, OutputGrid grid)
    {
        GridGeometry g = grid.Geometry;
        int bands = grid.Bands.Count;

        // Single precision resolves a geoid to 0.01 mm; other values may be of any size.
        bool single = grid.Kind == GridKind.Geoid;
        var line = new byte[g.Columns * (single ? 4 : 8)];
        using Tiff tiff = TiffFile.Open(stream, (long)line.Length * g.Rows * bands > 2e9 ? "w8" : "w");
        tiff.SetField(TiffTag.IMAGEWIDTH, g.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, g.Rows);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        tiff.SetField(TiffTag.BITSPERSAMPLE, single ? 32 : 64);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE);
        tiff.SetField(TiffTag.ROWSPERSTRIP, Math.Clamp((1 << 16) / line.Length, 1, g.Rows));
        if (bands > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands - 1, new short[bands - 1]);
        tiff.SetField(TiffFile.PixelScale, 3, new[] { g.StepEast, g.StepNorth, 0 });
        tiff.SetField(TiffFile.TiePoints, 6, new[] { 0, 0, 0, g.West, g.North, 0 });
        WriteKeys(tiff, grid);
        tiff.SetField(TiffFile.GdalMetadata, Metadata(grid));
        tiff.SetField(TiffFile.GdalNoData, single ? "-32768" : "nan");

        for (int band = 0; band < bands; band++)
        {
            for (int row = 0; row < g.Rows; row++)
            {
                ReadOnlySpan<double> values = grid.Row(band, g.Rows - 1 - row);

                // PROJ needs an up velocity wherever there is a horizontal one.
                if (grid.Kind == GridKind.Velocity && band == 2)
                    values = values
                        .ToArray()
                        .Zip(grid.Row(0, g.Rows - 1 - row).ToArray(), (up, east) =>
                            double.IsNaN(up) && !double.IsNaN(east) ? 0 : up
                        )
                        .ToArray();
                Span<float> floats = MemoryMarshal.Cast<byte, float>(line.AsSpan());
                if (!single)
                    MemoryMarshal.AsBytes(values).CopyTo(line);
                for (int i = 0; single && i < values.Length; i++)
                    floats[i] = double.IsNaN(values[i]) ? -32768 : (float)values[i];
                if (!tiff.WriteScanline(line, row, (short)band))
                    throw new IOException("a row of the GeoTIFF was refused");
            }
        }
        if (!tiff.WriteDirectory())
            throw new IOException("the GeoTIFF's directory was refused");
    }

    private static void WriteKeys(Tiff tiff, OutputGrid grid)
    {
        const int PixelIsPoint = 2,
            UserDefined = 32767;
        int[][] keys =
        [
            [TiffFile.RasterTypeKey, 0, 1, PixelIsPoint],
        ];
        if (grid.Epsg is { } code)
        {
            bool geographic = grid.Geometry.IsGeographic;
            keys =
            [
                [TiffFile.ModelTypeKey, 0, 1, geographic ? 2 : 1],
                .. keys,
                [geographic ? TiffFile.GeographicTypeKey : TiffFile.ProjectedTypeKey, 0, 1, code],
            ];
        }
        else if (grid.Wkt is { } wkt)
        {
            // The way that ArcGIS and GDAL store a system without a code.
            string citation = Ascii($"ESRI PE String = {wkt}|");
            tiff.SetField(TiffFile.GeoText, citation);
            keys =
            [
                [TiffFile.ModelTypeKey, 0, 1, UserDefined],
                .. keys,
                [TiffFile.ProjectedCitationKey, (int)TiffFile.GeoText, citation.Length, 0],
            ];
        }
        short[] directory =
        [
            1,
            1,
            0,
            (short)keys.Length,
            .. keys.SelectMany(key => key).Select(value => unchecked((short)value)),
        ];
        tiff.SetField(TiffFile.GeoKeys, directory.Length, directory);
    }

    private static string Metadata(OutputGrid grid)
    {
        static XElement Item(string name, string value, int? band = null, string? role = null) =>
            new(
                "Item",
                new XAttribute("name", name),
                band is null ? null : new XAttribute("sample", band),
                role is null ? null : new XAttribute("role", role),
                Ascii(value)
            );
        bool geoid = grid.Kind == GridKind.Geoid && grid.Geometry.IsGeographic;
        var root = new XElement(
            "GDALMetadata",
            geoid ? Item("TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL")
                : grid.Kind == GridKind.Velocity ? Item("TYPE", "VELOCITY")
                : null
        );
        string[] known =
            geoid ? ["geoid_undulation"]
            : grid.Kind == GridKind.Velocity ? ["east_velocity", "north_velocity", "up_velocity"]
            : [];
        foreach ((int i, Band band) in grid.Bands.Index())
        {
            root.Add(Item("DESCRIPTION", known.ElementAtOrDefault(i) ?? band.Name, i, "description"));
            if (band.Unit is { } unit)
                root.Add(
                    Item(
                        "UNITTYPE",
                        unit switch
                        {
                            "m" => "metre",
                            "mm/yr" => "millimetres per year",
                            _ => unit,
                        },
                        i,
                        "unittype"
                    )
                );
        }
        return root.ToString();
    }

    private static string Ascii(string text) => string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : '_'));
}
