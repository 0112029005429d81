using System.Collections;
using System.Globalization;

namespace Plumbline.Formats.Tables;

/// <summary>The ids of points that have none. Millions of them would take more memory than their coordinates.</summary>
/// <param name="rows">The row of each point, from 0.</param>
internal sealed class RowNumberList(int[] rows) : IReadOnlyList<string>
{
    public int Count => rows.Length;

    public string this[int index] => (rows[index] + 1).ToString(CultureInfo.InvariantCulture);

    public IEnumerator<string> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
