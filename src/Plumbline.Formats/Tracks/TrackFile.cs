using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>The epochs of a file in its order, in degrees and metres, with NaN for a sigma that it lacks.</summary>
/// <param name="Times">Their times.</param>
/// <param name="Positions">Longitude, latitude and height, or east, north and up.</param>
/// <param name="Sigmas">East, north and up.</param>
/// <param name="IsGeographic">Which of the two the positions are.</param>
/// <param name="Description">The file, and all that was assumed in reading it.</param>
internal sealed record TrackFile(
    Timeline Times,
    IReadOnlyList<Vector3D> Positions,
    IReadOnlyList<Vector3D> Sigmas,
    bool IsGeographic,
    string Description
)
{
    /// <summary>The longitude, latitude and height that east, north and up count from, if the file says.</summary>
    public Vector3D? Base { get; init; }

    public static TrackFile Read(
        InputFile file,
        Func<InputFile, ColumnMap> asTable,
        List<Notice> warnings,
        bool prefersGeographic = false
    ) => ReadOwnFormat(file, warnings) ?? TrackTable.Read(asTable(file), warnings, prefersGeographic);

    /// <summary>Null for a file that is neither RTKLIB's nor NMEA.</summary>
    public static TrackFile? ReadOwnFormat(InputFile file, List<Notice> warnings)
    {
        string head = Workbook.Recognises(file) ? "" : TextSource.Head(file, 1 << 15);
        TrackFile? track =
            NmeaFile.Recognises(head) ? NmeaFile.Read(file, warnings)
            : PosFile.Recognises(head) || file.Extension == ".pos" ? PosFile.Read(file, warnings)
            : null;
        return track is { Positions.Count: 0 } ? throw file.Error($"it holds no epoch with a position.") : track;
    }
}
