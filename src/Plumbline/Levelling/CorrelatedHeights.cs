namespace Plumbline.Levelling;

/// <summary>
/// Known heights whose errors are correlated, as those from an earlier adjustment are. It is immutable.
/// </summary>
public sealed class CorrelatedHeights
{
    /// <summary>The share by which a computed covariance may differ from its mirror image, for rounding.</summary>
    private const double SymmetryTolerance = 1e-9;

    /// <summary>Creates the heights.</summary>
    /// <param name="ids">The ids of the marks.</param>
    /// <param name="heights">Their heights in metres.</param>
    /// <param name="covariance">The rows of their covariance matrix, in square metres.</param>
    /// <exception cref="ArgumentException">The sizes differ, or the matrix is not symmetric.</exception>
    /// <exception cref="PlumblineException">A height or a covariance is not a number.</exception>
    public CorrelatedHeights(
        IEnumerable<string> ids,
        IEnumerable<double> heights,
        IEnumerable<IEnumerable<double>> covariance
    )
    {
        ArgumentNullException.ThrowIfNull(ids);
        ArgumentNullException.ThrowIfNull(heights);
        ArgumentNullException.ThrowIfNull(covariance);
        Ids = [.. ids];
        Heights = [.. heights];
        Covariance = [.. covariance.Select(row => row.ToList().AsReadOnly())];

        int count = Ids.Count;
        if (Heights.Count != count || Covariance.Count != count || Covariance.Any(row => row.Count != count))
            throw new ArgumentException("Each id needs a height, and a row and a column of the covariance matrix.");
        if (!Heights.Concat(Covariance.SelectMany(row => row)).All(double.IsFinite))
        {
            var notice = new Notice("bad-value", "A known height, or its covariance, is not a number.") { Ids = Ids };
            throw new PlumblineException(notice);
        }
        if (!IsSymmetric(Covariance))
            throw new ArgumentException("The covariance matrix is not symmetric.", nameof(covariance));
    }

    /// <summary>The ids of the marks.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>Their heights in metres.</summary>
    public IReadOnlyList<double> Heights { get; }

    /// <summary>The rows of their covariance matrix, in square metres.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Covariance { get; }

    /// <summary>The height of one weighted mark.</summary>
    internal static CorrelatedHeights Of(LevelMark mark)
    {
        double[] variance = [mark.Sigma!.Value * mark.Sigma.Value];
        return new([mark.Id], [mark.Height!.Value], [variance]);
    }

    private static bool IsSymmetric(IReadOnlyList<IReadOnlyList<double>> c)
    {
        for (int i = 0; i < c.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(c[i][j] - c[j][i]) > SymmetryTolerance * Math.Abs(c[i][i] + c[j][j]))
                    return false;
            }
        }
        return true;
    }
}
