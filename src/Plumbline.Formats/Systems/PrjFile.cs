using Plumbline.Geodesy;

namespace Plumbline.Formats.Systems;

/// <summary>A coordinate system as well-known text, as the <c>.prj</c> file of a shapefile holds it.</summary>
public sealed class PrjFile : DataFile
{
    private PrjFile(InputFile file, ReferenceSystem system)
        : base(
            file,
            $"{file.Name}, {system.Name}",
            system.Notices.Select(notice => notice with { File = file.Name })
        ) => CoordinateSystem = system;

    /// <summary>The system, which is a <see cref="ReferenceSystem"/>.</summary>
    public CoordinateSystem CoordinateSystem { get; }

    /// <summary>Reads ESRI's text, or the OGC's of version 1 or 2.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <exception cref="PlumblineException">The file is missing or damaged, or its system is not supported.</exception>
    public static PrjFile Read(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new(file, SystemIn(file));
    }

    internal static ReferenceSystem SystemIn(InputFile file) => Parse(TextOf(file), file, addsShift: true);

    /// <summary>The text of a file on one line.</summary>
    internal static string TextOf(InputFile file) =>
        string.Concat(TextSource.Lines(file).Select(line => line.Text.Trim()));

    /// <summary>The system of a text that a file holds, whose name any error gets.</summary>
    internal static ReferenceSystem Parse(string wkt, InputFile file, bool addsShift)
    {
        try
        {
            return ReferenceSystem.FromWkt(wkt, addsShift);
        }
        catch (PlumblineException e)
        {
            string code = e.Notice.Code == "too-large" ? "too-large" : "bad-file";
            string cause = char.ToLowerInvariant(e.Notice.Message[0]) + e.Notice.Message[1..];
            throw new PlumblineException(
                file.Notice(code, $"{cause}") with
                {
                    Remedy = "Give its EPSG code, or convert the points to another system.",
                },
                e
            );
        }
    }
}
