namespace Plumbline.Levelling.Solving;

/// <summary>A measured height difference between two numbered marks. All is in metres.</summary>
/// <param name="From">The mark at which it starts.</param>
/// <param name="To">The mark at which it ends, which is another one.</param>
/// <param name="Dh">The height of <paramref name="To"/> less that of <paramref name="From"/>.</param>
/// <param name="Sigma">Its standard deviation.</param>
/// <param name="Length">The distance levelled; NaN if it is not known.</param>
internal readonly record struct GraphLine(int From, int To, double Dh, double Sigma, double Length = double.NaN)
{
    public double Variance => Sigma * Sigma;

    /// <summary>The same measurement, as if it had been levelled the other way.</summary>
    public GraphLine Reversed() => new(To, From, -Dh, Sigma, Length);

    /// <summary>The same measurement, turned if need be so that it starts at one of its two marks.</summary>
    public GraphLine StartingAt(int mark) => From == mark ? this : Reversed();

    public int OtherEnd(int mark) => From == mark ? To : From;
}
