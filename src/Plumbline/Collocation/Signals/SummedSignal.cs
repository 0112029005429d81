using System.Buffers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Signals;

/// <summary>
/// The correlation of any sum of independent signals: ρ = Σ sᵢ ρᵢ, where sᵢ is each term's share of the variance. It
/// runs each term's own kernel and adds the results, so a term may have any family, length and anisotropy.
/// </summary>
internal sealed class SummedSignal : IDescribedSignal
{
    private readonly Term[] terms;

    /// <summary>
    /// The term whose correlation falls soonest. Its metric picks the neighbours, since only near points tell of its
    /// detail, while the neighbours solver's coarse levels serve the longer terms.
    /// </summary>
    private readonly ISignalCorrelation finest;

    private SummedSignal(Term[] terms, ISignalCorrelation finest)
    {
        this.terms = terms;
        this.finest = finest;
    }

    public CovarianceFamily Family => finest.Family;

    /// <param name="sum">A sum whose variance is above zero.</param>
    public static SummedSignal Of(SumCovariance sum)
    {
        double variance = sum.Variance;
        var terms = new List<Term>();
        foreach (SignalCovariance term in sum.Terms)
        {
            if (term.Variance > 0 && term.ToCorrelation() is { } correlation)
                terms.Add(new(term.Variance / variance, correlation));
        }
        return new([.. terms], terms.Select(term => term.Signal).MaxBy(Fineness)!);
    }

    public SignalCovariance Describe(double variance) =>
        SignalCovariance.Sum(terms.Select(term => term.Signal.Describe(variance * term.Share)));

    public double AtOnePlace(Sites sites, int row, int other)
    {
        double sum = 0;
        foreach (Term term in terms)
            sum += term.Share * term.Signal.AtOnePlace(sites, row, other);
        return sum;
    }

    public Vector3D InLengths(double x, double y, double z) => finest.InLengths(x, y, z);

    public void FillPanel(Sites rows, int firstRow, Sites columns, int columnCount, double factor, Span<double> panel)
    {
        terms[0].Signal.FillPanel(rows, firstRow, columns, columnCount, factor * terms[0].Share, panel);

        int size = columnCount * Panel.Height;
        double[] rented = ArrayPool<double>.Shared.Rent(size);
        Span<double> part = rented.AsSpan(0, size);
        foreach (Term term in terms.AsSpan(1))
        {
            term.Signal.FillPanel(rows, firstRow, columns, columnCount, factor * term.Share, part);
            Vectors.AddScaled(panel[..size], 1, part);
        }
        ArrayPool<double>.Shared.Return(rented);
    }

    public void FillLanes(
        VectorWidth width,
        Sites rows,
        ReadOnlySpan<int> rowIndices,
        Sites columns,
        ReadOnlySpan<int> columnIndices,
        double factor,
        Span<double> block
    )
    {
        terms[0].Signal.FillLanes(width, rows, rowIndices, columns, columnIndices, factor * terms[0].Share, block);

        int size = rowIndices.Length / width.Lanes() * columnIndices.Length;
        double[] rented = ArrayPool<double>.Shared.Rent(size);
        Span<double> part = rented.AsSpan(0, size);

        // Where the terms write only the lower triangle, zeros above it leave that part of the block as it is.
        part.Clear();
        foreach (Term term in terms.AsSpan(1))
        {
            term.Signal.FillLanes(width, rows, rowIndices, columns, columnIndices, factor * term.Share, part);
            Vectors.AddScaled(block[..size], 1, part);
        }
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>How many cells of the size of a signal's half-correlation distances fit into a unit of area.</summary>
    private static double Fineness(ISignalCorrelation signal)
    {
        Vector3D east = signal.InLengths(1, 0, 0);
        Vector3D north = signal.InLengths(0, 1, 0);
        double half = signal.Family.HalfDistance();
        return east.Cross(north).Length / (half * half);
    }

    private readonly record struct Term(double Share, IDescribedSignal Signal);
}
