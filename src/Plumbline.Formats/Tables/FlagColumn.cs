namespace Plumbline.Formats.Tables;

/// <summary>A column of yes or no, with null where it is undefined.</summary>
internal sealed record FlagColumn(string Name, Func<int, bool?> Value) : Column(Name)
{
    public override object? this[int row] => Value(row);
}
