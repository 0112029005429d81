using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// A GNSS track from a file of any kind that is read: an RTKLIB solution, an NMEA log, GPX, or a table of times and
/// positions.
/// </summary>
public sealed class TrackFile : DataFile
{
    /// <summary>
    /// The bytes that tell a format. They reach past RTKLIB's comments, and past the chatter of a log.
    /// </summary>
    private const int HeadBytes = 1 << 15;

    /// <summary>About so many epochs show whether the positions look like degrees.</summary>
    private const int SampleSize = 2000;

    /// <summary>As metres, a track that stays this near its start hardly moves. As degrees it is about 20 km.</summary>
    private const double ReachOfDegrees = 0.2;

    /// <summary>The sigmas of the east; null if there are none.</summary>
    private readonly SigmaColumn? sigmas;

    private TrackFile(InputFile file, DescribedTrack read, IEnumerable<Notice> notices)
        : base(file, read.Description, notices)
    {
        Track = read.Track;
        sigmas = read.SigmaColumn ?? (Track.Sigmas is { } stated ? SigmaColumn.Of(file, stated.East) : null);
    }

    /// <summary>The epochs in the order of the file, in degrees and metres.</summary>
    public Track Track { get; }

    /// <summary>
    /// Reads the file, whose content tells its format. Damaged sentences and rows that lack a value are skipped with a
    /// notice. Where a table has both kinds of position, eastings and northings are taken, unless the options list the
    /// others.
    /// </summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What a table leaves in doubt. The other formats need none.</param>
    /// <exception cref="PlumblineException">
    /// The file is missing, has no epoch, or has a line that cannot be used.
    /// </exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static TrackFile Read(InputFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        List<Notice> notices = [];
        DescribedTrack read = ReadAnyFormat(file, options, prefersGeographic: false, notices);
        if (LooksLikeDegrees(read.Track))
            notices.Add(DegreesTakenAsMetres(file));
        return new(file, read, notices);
    }

    /// <summary>
    /// Reads epochs to check a fit with. Of two kinds of position, it takes the one that suits the frame.
    /// </summary>
    internal static TrackFile ReadBeside(TrackFrame frame, InputFile file, TableOptions options)
    {
        List<Notice> notices = [];
        DescribedTrack read = ReadAnyFormat(file, options, prefersGeographic: frame.Origin is not null, notices);
        return new(file, read, notices);
    }

    /// <summary>
    /// Refuses a column of sigmas without a unit that is far larger than those of another track. A track's sigmas only
    /// give proportions, so their unit changes nothing until one track is checked against another.
    /// </summary>
    internal void RequireSigmasComparableWith(TrackFile other)
    {
        if (sigmas is null || other.sigmas is null)
            return;
        sigmas.RefuseBareBeside(other.sigmas, SigmaColumn.AbsurdForHeight, Unit.Metre);
        other.sigmas.RefuseBareBeside(sigmas, SigmaColumn.AbsurdForHeight, Unit.Metre);
    }

    /// <summary>Null for a file that is neither RTKLIB's nor NMEA.</summary>
    internal static DescribedTrack? ReadOwnFormat(InputFile file, List<Notice> notices)
    {
        string head = Workbook.Recognises(file) ? "" : TextSource.Head(file, HeadBytes);
        if (NmeaFile.Recognises(head))
            return NmeaFile.Read(file, notices);
        if (PosFile.Recognises(head) || file.Extension is ".pos" or ".llh")
            return PosFile.Read(file, notices);
        return null;
    }

    private static DescribedTrack ReadAnyFormat(
        InputFile file,
        TableOptions? options,
        bool prefersGeographic,
        List<Notice> notices
    ) => ReadOwnFormat(file, notices) ?? TrackTable.Read(ColumnMap.Open(file, options), prefersGeographic, notices);

    private static bool LooksLikeDegrees(Track track)
    {
        if (track.Positions.IsGeographic || track.BaseStation is not null)
            return false;

        int stride = 1 + track.Count / SampleSize;
        double[] east = [.. track.Positions.East.Where((_, i) => i % stride == 0)];
        double[] north = [.. track.Positions.North.Where((_, i) => i % stride == 0)];
        double reach = east.Zip(north, (e, n) => double.Hypot(e - east[0], n - north[0])).Max();
        return ColumnGuess.LooksLikeDegrees(east, north) && reach < ReachOfDegrees;
    }

    private static Notice DegreesTakenAsMetres(InputFile file) =>
        new("looks-like-degrees", "The eastings and northings look like degrees, and are taken as metres.")
        {
            Remedy = $"If they are degrees, name them lon and lat with {file.Settings.Columns}.",
            File = file.Name,
        };
}
