using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>A table with one place on each row, read from delimited text, a workbook, or a file of GIS, CAD or LiDAR.</summary>
public abstract class PointTable : DataFile
{
    private protected PointTable(InputFile file, PointSet points, IEnumerable<Notice> notices)
        : base(file, points.Records.Description, notices)
    {
        Ids = points.Records.Has(Role.Id)
            ? [.. Rows.Map(points.Count, points.Records.Id)]
            : points.Records.RowNumbers();
        CoordinateSystem = points.System;
        Positions = points.At;
        MetresPerUnit = points.Unit?.Factor;
    }

    /// <summary>The name of each point, or the number of its row among the data, from 1, where it has none.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>Longitudes and latitudes in degrees, or eastings and northings in the unit of the file.</summary>
    public Locations Positions { get; }

    /// <summary>The coordinate system that the file names; null if it names none.</summary>
    public ReferenceSystem? CoordinateSystem { get; }

    /// <summary>The length of the unit of the eastings and northings, if the header names one; else null.</summary>
    public double? MetresPerUnit { get; }
}
