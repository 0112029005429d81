using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>
/// What must be taken from the free heights of one epoch to bring them into the datum of the first. It is a linear
/// function s = Σ aₑᵀhₑ of the free heights hₑ of all epochs, so its errors are known exactly.
/// </summary>
/// <param name="Value">s, in metres.</param>
/// <param name="Weights">aₑ for each epoch, on that epoch's own numbers of its marks.</param>
/// <param name="WithHeights">Qₑaₑ for each epoch: the covariance of s with each of its free heights.</param>
internal sealed record EpochShift(double Value, double[][] Weights, double[][] WithHeights)
{
    /// <summary>
    /// The shift of every epoch. That of the first is zero. Any other is its partner's, plus the mean change of the
    /// datum's marks since the partner.
    /// </summary>
    public static EpochShift[] OfAll(FreeEpoch[] epochs, EpochComparison[] comparisons, CommonDatum common)
    {
        var shifts = new EpochShift[epochs.Length];
        shifts[0] = Of(Array.ConvertAll(epochs, epoch => new double[epoch.Marks.Length]), epochs);
        for (int k = 1; k < epochs.Length; k++)
        {
            int partner = comparisons[k - 1].Partner;
            int[] datum = common.OfComparisons[k - 1];
            double[][] weights = Array.ConvertAll(shifts[partner].Weights, row => row.ToArray());
            foreach (int mark in datum)
            {
                weights[k][epochs[k].OwnNumberOf(mark)] += 1.0 / datum.Length;
                weights[partner][epochs[partner].OwnNumberOf(mark)] -= 1.0 / datum.Length;
            }
            shifts[k] = Of(weights, epochs);
        }
        return shifts;
    }

    /// <summary>Σ aₑᵀQₑbₑ, as the epochs are independent of each other.</summary>
    public double CovarianceWith(EpochShift other) =>
        Weights.Zip(other.WithHeights, (a, qb) => Vectors.Dot(a, qb)).Sum();

    private static EpochShift Of(double[][] weights, FreeEpoch[] epochs)
    {
        double value = weights.Zip(epochs, (a, epoch) => Vectors.Dot(a, epoch.Adjustment.Heights)).Sum();
        return new(value, weights, [.. weights.Zip(epochs, (a, epoch) => epoch.CovarianceWith(a))]);
    }
}
