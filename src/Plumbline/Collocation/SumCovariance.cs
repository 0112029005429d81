using System.Text;
using Plumbline.Collocation.Signals;

namespace Plumbline.Collocation;

/// <summary>
/// The covariance of a sum of independent signals, such as fine detail on top of regional variation. It is made by
/// <see cref="SignalCovariance.Sum"/>. Two sums are equal if they have equal terms in the same order.
/// </summary>
public sealed record SumCovariance : SignalCovariance
{
    internal SumCovariance(List<SignalCovariance> terms)
    {
        Terms = terms.AsReadOnly();
        Variance = terms.Sum(term => term.Variance);
    }

    /// <summary>Two terms or more. None of them is itself a sum, or <see cref="SignalCovariance.None"/>.</summary>
    public IReadOnlyList<SignalCovariance> Terms { get; }

    /// <inheritdoc/>
    public override double Variance { get; }

    internal override IReadOnlyList<SignalCovariance> Summands => Terms;

    /// <summary>The second of two terms, if it is a Matérn 3/2 with the anisotropy of the first.</summary>
    internal StationaryCovariance? Regional =>
        Terms is [StationaryCovariance first, StationaryCovariance { Family: CovarianceFamily.Matern32 } second]
        && second.Anisotropy == first.Anisotropy
            ? second
            : null;

    /// <inheritdoc/>
    public override double At(double distance, double azimuth) => Terms.Sum(term => term.At(distance, azimuth));

    /// <summary>Whether the other sum has equal terms in the same order.</summary>
    public bool Equals(SumCovariance? other) => other is not null && Terms.SequenceEqual(other.Terms);

    /// <inheritdoc/>
    public override int GetHashCode() => Terms.Aggregate(0, HashCode.Combine);

    internal override IDescribedSignal? ToCorrelation()
    {
        if (Variance == 0)
            return null;

        // This pair is the sum that the automatic choice makes. Its terms share one distance, and so one fast kernel.
        if (Regional is { } regional && Terms[0] is StationaryCovariance local)
        {
            var part = new RegionalPart(regional.Variance / Variance, regional.Length);
            return new StationarySignal(local.Family, local.Length, local.Anisotropy, part);
        }
        return SummedSignal.Of(this);
    }

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder)
    {
        builder.AppendJoin(" + ", Terms);
        return true;
    }
}
