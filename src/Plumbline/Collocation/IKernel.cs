using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation;

/// <summary>
/// The formula of a correlation, on vectors of pairs of sites. Each site is first turned into a few numbers, its
/// <em>features</em>, so that nothing that belongs to one site is worked out for every pair.
/// </summary>
/// <remarks>
/// An implementation is a struct, so that <see cref="KernelFill{TKernel}"/> can inline it into its loops.
/// </remarks>
internal unsafe interface IKernel
{
    /// <summary>The number of features of a site.</summary>
    static abstract int Features { get; }

    /// <summary>Writes a site's features, <paramref name="stride"/> doubles apart.</summary>
    void Describe(Sites sites, int row, double* features, int stride);

    /// <summary>
    /// The correlation of one pair of sites in each lane. Feature f is the f-th vector at each pointer.
    /// </summary>
    TVector Between<TSimd, TVector>(double* row, double* column)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct;
}
