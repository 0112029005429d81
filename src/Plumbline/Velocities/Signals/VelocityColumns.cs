using System.Runtime.CompilerServices;
using Plumbline.Collocation;
using Plumbline.Geodesy;

namespace Plumbline.Velocities.Signals;

/// <summary>
/// The columns of a velocity field's <see cref="Sites"/>: the position, and then its attributes. The kernels are too
/// hot to look up names, and know them by these numbers. Each but <see cref="Block"/> starts a vector of three.
/// </summary>
/// <remarks>
/// Both signals are the sum of two independent fields: the gradients of two potentials, or the east and the north
/// component. A row says how much it takes of each field's value, and how much of its derivative along a direction.
/// For a gradient such a weight is a vector. For a component it is a number, in the first of its three columns.
/// </remarks>
internal static class VelocityColumns
{
    /// <summary>The place, in the field's local frame, in metres.</summary>
    public const int Position = 0;

    /// <summary>The number of the place's rotation.</summary>
    public const int Block = 3;

    /// <summary>The weight of the first field's value.</summary>
    public const int First = 4;

    /// <summary>The weight of the second field's value.</summary>
    public const int Second = 7;

    /// <summary>The number of columns that a station has. The rest are for targets.</summary>
    public const int StationWidth = 10;

    /// <summary>The direction of the derivative, scaled to give nanostrain/yr.</summary>
    public const int Along = 10;

    /// <summary>Added to <see cref="First"/> or <see cref="Second"/>: the weight of that field's derivative.</summary>
    public const int ToDerivative = 9;

    public const int TargetWidth = 19;

    /// <summary>The step from the first field's columns to the second's.</summary>
    public const int FieldStride = Second - First;

    /// <summary>The names of the columns from <see cref="Block"/> on, which are the attributes.</summary>
    private static readonly string[] Names =
    [
        "block",
        .. Components("first"),
        .. Components("second"),
        .. Components("along"),
        .. Components("first-derivative"),
        .. Components("second-derivative"),
    ];

    /// <summary>The sites with these columns, which are those of stations or of targets.</summary>
    public static Sites ToSites(double[][] columns)
    {
        var attributes = new AttributeColumns(Names[..(columns.Length - Block)], columns[Block..]);
        return new(columns[Position], columns[Position + 1], columns[Position + 2]) { Attributes = attributes };
    }

    public static int WidthOf(Sites sites) => Block + sites.Attributes.All.Length;

    /// <summary>Any column but those of the position.</summary>
    public static double[] ColumnOf(Sites sites, int column) => sites.Attributes.All[column - Block];

    /// <summary>Writes all of a row's columns as a kernel's features, <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void WriteFeatures(Sites sites, int row, double* features, int stride)
    {
        features[0] = sites.X[row];
        features[stride] = sites.Y[row];
        features[2 * stride] = sites.Z[row];
        ReadOnlySpan<double[]> attributes = sites.Attributes.All;
        for (int k = 0; k < attributes.Length; k++)
            features[(Block + k) * stride] = attributes[k][row];
    }

    /// <summary>
    /// The vector that starts at a column; zero for a station's row, where that is a target's column.
    /// </summary>
    public static Vector3D VectorAt(Sites sites, int column, int row)
    {
        if (column >= WidthOf(sites))
            return default;
        return new(ColumnOf(sites, column)[row], ColumnOf(sites, column + 1)[row], ColumnOf(sites, column + 2)[row]);
    }

    private static string[] Components(string vector) => [$"{vector}-x", $"{vector}-y", $"{vector}-z"];
}
