using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>Benchmarks with an ellipsoidal height h and a levelled height H, or with the undulation N itself.</summary>
public sealed class BenchmarkFile : PointTable
{
    private BenchmarkFile(InputFile file, FieldData data, IEnumerable<Notice> notices)
        : base(file, data.Points, notices) => Undulations = data.Observations;

    /// <summary>
    /// N = h − H at <see cref="PointTable.Positions"/>, in metres. Where the table has a sigma for each of the two
    /// heights, they are combined as independent.
    /// </summary>
    public ScalarData Undulations { get; }

    /// <inheritdoc cref="PointFile.Read"/>
    public static BenchmarkFile Read(InputFile file, TableOptions? options = null)
    {
        List<Notice> notices = [];
        FieldData data = FieldData.Read(ColumnMap.Open(file, options), new(FieldKind.Undulations), notices);
        data.Points.WarnOfMistakenAxes(crs: null, notices);
        return new(file, data, notices);
    }
}
