namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>The one other observation that an observation's noise is correlated with.</summary>
/// <param name="Rank">Its rank, or −1 if there is none.</param>
/// <param name="Covariance">The covariance of the two, up to the model's factor.</param>
internal readonly record struct NoisePartner(int Rank, double Covariance)
{
    public static NoisePartner None => new(Rank: -1, Covariance: 0);
}
