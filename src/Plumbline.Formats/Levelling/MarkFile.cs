using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Levelling;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// A table of levelling marks: an id, with a position, a height or both. A height with a sigma is known, and is
/// weighted, or fixed if the sigma is zero. Without a sigma it is only approximate.
/// </summary>
public sealed class MarkFile : DataFile
{
    /// <summary>No height in metres is this large.</summary>
    internal const double LargestHeight = 1e5;

    /// <summary>In metres. A height as poor as this is of no use to levelling, and as millimetres it is a good one.</summary>
    private const double AbsurdSigma = 0.2;

    private static readonly Role[] HeightRoles = [Role.Height, Role.Sigma];

    private MarkFile(Records records, IEnumerable<Notice> notices)
        : base(records.Table.File, records.Description, notices) { }

    /// <summary>The marks, for <see cref="LevelSurvey.WithMarks"/>.</summary>
    public IReadOnlyList<LevelMark> Marks { get; private init; } = [];

    /// <summary>The positions of those that have one: in degrees, or in the planar unit of the file.</summary>
    public MarkPositions Positions { get; private init; } = MarkPositions.None;

    /// <summary>The length of the unit of the eastings and northings, if the header names one; else null.</summary>
    public double? MetresPerUnit => Points?.Unit?.Factor;

    /// <summary>The rows as places; null if the table has no columns for a position.</summary>
    internal PointSet? Points { get; private init; }

    /// <summary>Reads the table.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What the file leaves in doubt.</param>
    /// <exception cref="PlumblineException">The file is missing, or a column or a cell cannot be used.</exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static MarkFile Read(InputFile file, TableOptions? options = null) =>
        Read(ColumnMap.Open(file, options), crs: null);

    /// <summary>Reads a table that is open already.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="crs">The system of the positions.</param>
    /// <param name="weighsHeights">Whether the sigmas will be used as weights, so that their unit matters.</param>
    internal static MarkFile Read(ColumnMap map, ReferenceSystem? crs, bool weighsHeights = true)
    {
        if (map.IsBlank)
            throw map.Missing("the marks", "id,easting,northing,height");

        bool hasPositions = OffersPositions(map);
        bool isGeographic = hasPositions && PointSet.TakePosition(map, preferGeographic: false, crs);
        map.Require(Role.Id);
        if (map.Take(Role.Height, Role.Orthometric, Role.Value))
            map.Take(Role.Sigma);

        List<Notice> notices = [];
        PointSet? points = hasPositions
            ? PointSet.Read(map, isGeographic, required: [], HeightRoles, notices, mayLackPosition: true)
            : null;
        Records records = points?.Records ?? Records.Read(map, [Role.Id], HeightRoles, notices);
        if (weighsHeights && records.Has(Role.Height))
            UnusedSigmas.Warn(records, Role.Sigma, notices);
        IReadOnlyList<LevelMark> marks = [.. MarksOf(records, weighsHeights ? AbsurdSigma : double.PositiveInfinity)];
        return new(records, notices)
        {
            Marks = marks,
            Points = points,
            Positions = points is null ? MarkPositions.None : new([.. marks.Select(mark => mark.Id)], points.At),
        };
    }

    private static bool OffersPositions(ColumnMap map) =>
        (map.Offers(Role.Easting) && map.Offers(Role.Northing)) || (map.Offers(Role.Lon) && map.Offers(Role.Lat));

    private static IEnumerable<LevelMark> MarksOf(Records records, double absurdSigma)
    {
        double[]? heights = records.Has(Role.Height)
            ? records.Numbers(Role.Height, Unit.Metre, h => Math.Abs(h) < LargestHeight, "is not a possible height.")
            : null;
        double[]? sigmas = records.Has(Role.Sigma) ? records.AbsoluteSigmas(of: Role.Height, absurdSigma) : null;

        var seen = new HashSet<string>();
        for (int i = 0; i < records.Count; i++)
        {
            var mark = new LevelMark(records.Id(i))
            {
                Height = OptionalColumn.At(heights, i),
                Sigma = OptionalColumn.At(sigmas, i),
            };
            if (!seen.Add(mark.Id))
                throw records.Error(i, Role.Id, $"{Wording.Quote(mark.Id)} is listed twice.");
            if (mark.Sigma is not null && mark.Height is null)
                throw records.Error(i, Role.Height, "there is a sigma but no height.");
            yield return mark;
        }
    }
}
