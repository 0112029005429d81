namespace Plumbline.Formats.Tables;

/// <summary>A column of text, with null where it is undefined.</summary>
internal sealed record TextColumn(string Name, Func<int, string?> Value) : Column(Name)
{
    public override object? this[int row] => Value(row);
}
