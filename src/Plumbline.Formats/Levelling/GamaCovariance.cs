using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// The cov-mat element of gama-local, which holds the upper band of a covariance matrix by rows, in mm².
/// </summary>
internal static class GamaCovariance
{
    /// <summary>The matrix is held and inverted whole, however narrow its band.</summary>
    private const int LargestSize = 3000;

    /// <summary>
    /// Variances in mm² lie within these, which are the squares of a nanometre and of ten kilometres.
    /// </summary>
    private const double SmallestVariance = 1e-12;

    /// <inheritdoc cref="SmallestVariance"/>
    private const double LargestVariance = 1e14;

    private const double SquareMillimetresInSquareMetre = 1e6;

    /// <summary>The whole matrix by rows, in m².</summary>
    /// <param name="matrix">The element.</param>
    /// <param name="size">The number of observations that it must describe.</param>
    public static double[][] Read(GamaElement matrix, int size)
    {
        double band = matrix.RequiredNumber("band");
        if (matrix.RequiredNumber("dim") != size || size > LargestSize || band < 0)
            throw Misfit(matrix, size);

        var words = new Queue<string>(matrix.Xml.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        double[][] rows = Rows.Map(size, _ => new double[size]);
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size && j <= i + band; j++)
            {
                if (!words.TryDequeue(out string? word) || NumberText.Plain(word) is not { } value)
                    throw Misfit(matrix, size);
                if (i == j && value is not (> SmallestVariance and < LargestVariance))
                    throw Misfit(matrix, size);
                rows[i][j] = value / SquareMillimetresInSquareMetre;
                rows[j][i] = rows[i][j];
            }
        }
        return words.Count == 0 ? rows : throw Misfit(matrix, size);
    }

    private static PlumblineException Misfit(GamaElement matrix, int size)
    {
        const string Content = "hold the numbers of its upper band, with positive variances";
        return matrix.Error($"<cov-mat> must have dim = {size}, at most {LargestSize:N0}, and {Content}.");
    }
}
