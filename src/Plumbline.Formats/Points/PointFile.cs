using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>Points with a value each, such as spot heights, and with its sigma if the table has one.</summary>
public sealed class PointFile : PointTable
{
    private PointFile(InputFile file, FieldData data, IEnumerable<Notice> notices)
        : base(file, data.Points, notices)
    {
        Observations = data.Observations;
        ValueUnit = data.Unit?.Name;
    }

    /// <summary>The values and sigmas at <see cref="PointTable.Positions"/>, both in the unit of the values.</summary>
    public ScalarData Observations { get; }

    /// <summary>The unit that the header of the values names, such as "mm"; null if it names none.</summary>
    public string? ValueUnit { get; }

    /// <summary>
    /// Reads the table. A row without its position, value or sigma is skipped with a notice. Where the table has both
    /// kinds of position, eastings and northings are taken, unless the options list the others.
    /// </summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What the file leaves in doubt.</param>
    /// <exception cref="PlumblineException">The file is missing, or a column or a cell cannot be used.</exception>
    /// <exception cref="ArgumentException">The options are wrong, whatever the file.</exception>
    public static PointFile Read(InputFile file, TableOptions? options = null)
    {
        List<Notice> notices = [];
        FieldData data = FieldData.Read(ColumnMap.Open(file, options), new(FieldKind.Values), notices);
        data.Points.WarnOfMistakenAxes(crs: null, notices);
        return new(file, data, notices);
    }
}
