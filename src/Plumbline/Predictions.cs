using System.Collections;
using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline;

/// <summary>Many predictions, held as two columns in the order of their positions. It is immutable.</summary>
public sealed class Predictions : IReadOnlyList<Prediction>
{
    /// <summary>Takes over arrays that nothing will write to again.</summary>
    internal Predictions(double[] values, double[] sigmas)
    {
        Values = values.Freeze();
        Sigmas = sigmas.Freeze();
    }

    /// <summary>The values; NaN where the method gives none.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>
    /// Their standard errors, without the noise of a new measurement; NaN for a method that has no model of its errors.
    /// </summary>
    public ImmutableArray<double> Sigmas { get; }

    /// <inheritdoc/>
    public int Count => Values.Length;

    /// <inheritdoc/>
    public Prediction this[int index] => new(Values[index], Sigmas[index]);

    /// <inheritdoc/>
    public IEnumerator<Prediction> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
