using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Plumbline.Formats;

/// <summary>Small helpers for data that is held by columns, and addressed by the number of its row.</summary>
internal static class Rows
{
    /// <summary>One element for each of so many rows.</summary>
    public static T[] Map<T>(int count, Func<int, T> element)
    {
        var items = new T[count];
        for (int row = 0; row < count; row++)
            items[row] = element(row);
        return items;
    }

    /// <summary>The rows below a count that pass a test.</summary>
    public static int[] Where(int count, Func<int, bool> test) => [.. Enumerable.Range(0, count).Where(test)];

    /// <summary>The elements at these rows, in their order.</summary>
    public static T[] Take<T>(IReadOnlyList<T> column, IReadOnlyList<int> rows) =>
        Map(rows.Count, i => column[rows[i]]);

    /// <summary>A column that nothing will write to again, in the form that the library takes without a copy.</summary>
    public static ImmutableArray<T> Frozen<T>(T[] column) => ImmutableCollectionsMarshal.AsImmutableArray(column);
}
