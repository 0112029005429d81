namespace Plumbline.Formats.Tables;

/// <summary>A column of numbers. The unit and decimals are for people; files get full precision.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Value">The number of each row, or NaN where it is undefined.</param>
/// <param name="Unit">Null if there is none, or it is not known.</param>
/// <param name="Decimals">How many are shown. A negative number asks for so many significant digits.</param>
internal sealed record NumberColumn(
    string Name,
    Func<int, double> Value,
    string? Unit = null,
    int Decimals = NumberColumn.DefaultDecimals
) : Column(Name)
{
    /// <summary>In metres, this is a tenth of a millimetre.</summary>
    public const int DefaultDecimals = 4;

    public NumberColumn(string name, double[] values, string? unit = null, int decimals = DefaultDecimals)
        : this(name, row => values[row], unit, decimals) { }

    public override object? this[int row] => NumberAt(row);

    /// <summary>Like the indexer, without boxing.</summary>
    public double? NumberAt(int row)
    {
        // Adding zero turns −0 into 0.
        double value = Value(row) + 0.0;
        return double.IsFinite(value) ? value : null;
    }
}
