using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>Observations of one quantity, in the user's order. Either all have a sigma or none has.</summary>
internal sealed record ScalarData(Locations Locations, double[] Values, double[]? Sigmas)
{
    public int Count => Values.Length;

    /// <summary>The correlation of two observations' noise, where it is not independent.</summary>
    public Func<int, int, double>? Correlation { get; init; }

    public ScalarData Take(int[] rows) =>
        new(Locations.Take(rows), Vectors.Take(Values, rows), Sigmas is null ? null : Vectors.Take(Sigmas, rows))
        {
            Correlation = Correlation is null ? null : (i, j) => Correlation(rows[i], rows[j]),
        };

    public void Validate()
    {
        Locations.Validate();
        for (int i = 0; i < Count; i++)
        {
            if (!(Math.Abs(Values[i]) < 1e100))
                throw new PlumblineException($"The value of observation {i + 1} is not a usable number.");
            if (Sigmas?[i] is not (null or >= 0 and < 1e100))
                throw new PlumblineException($"The sigma of observation {i + 1} is negative or not a usable number.");
        }
    }
}
