using System.Collections;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// A list whose elements are made when they are asked for, so that a large result stays in its columns.
/// </summary>
internal sealed class ListView<T>(int count, Func<int, T> element) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
            return element(index);
        }
    }

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(element).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
