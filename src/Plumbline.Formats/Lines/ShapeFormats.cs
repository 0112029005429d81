namespace Plumbline.Formats.Lines;

/// <summary>The formats of points, lines and polygons, which are told by their content.</summary>
internal static class ShapeFormats
{
    public static bool Recognise(InputFile file) =>
        GeoJsonReader.Recognises(file)
        || ShapefileReader.Recognises(file)
        || DxfReader.Recognises(file)
        || XmlInput.RootName(file) == LandXmlReader.Root;

    /// <summary>Whether it is a drawing or a LandXML file.</summary>
    public static bool MayHoldFaces(InputFile file) =>
        DxfReader.Recognises(file) || XmlInput.RootName(file) == LandXmlReader.Root;

    /// <summary>Null for a file of any other format.</summary>
    public static ShapeSet? Read(InputFile file, ShapeUse use = ShapeUse.Points)
    {
        if (GeoJsonReader.Recognises(file))
            return GeoJsonReader.Read(file);
        if (ShapefileReader.Recognises(file))
            return ShapefileReader.Read(file);
        if (DxfReader.Recognises(file))
            return DxfReader.Read(file, use);
        return XmlInput.RootName(file) switch
        {
            LandXmlReader.Root => LandXmlReader.Read(file, use),
            "kml" => throw ForeignFormats.Kml(file),
            _ => null,
        };
    }
}
