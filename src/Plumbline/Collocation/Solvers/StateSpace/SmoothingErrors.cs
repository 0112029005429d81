using Plumbline.Geodesy;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The joint covariance K − cᵀC⁻¹c′ of the errors of one series' smoothed signal at ascending times, after de Jong and
/// Mackinnon (1988). It is held as a few numbers for each time, found in one pass each way over the epochs.
/// </summary>
/// <remarks>
/// With the terms of <see cref="MarkovFilter"/>, the errors at times i ≤ j covary by uⱼᵀ Mⱼ ⋯ Mᵢ₊₁ pᵢ. Here p = P h and
/// u = h − N P h at each time, and Mⱼ is what the filter leaves at time j of an error in its state at time j − 1.
/// </remarks>
internal sealed class SmoothingErrors
{
    private readonly Vector3D[] p;
    private readonly Vector3D[] u;
    private readonly Carry[] carries;

    private SmoothingErrors(int count)
    {
        p = new Vector3D[count];
        u = new Vector3D[count];
        carries = new Carry[count];
    }

    /// <param name="filter">The filter of the series.</param>
    /// <param name="at">The times, ascending.</param>
    public static SmoothingErrors Find(MarkovFilter filter, double[] at)
    {
        var errors = new SmoothingErrors(at.Length);
        errors.RunForward(filter, at);
        errors.RunBackward(filter, at);
        return errors;
    }

    /// <summary>
    /// The covariances of the error at one time with itself, and with that at each later time in turn.
    /// </summary>
    public double[] CovariancesFrom(int first)
    {
        var covariances = new double[p.Length - first];
        Vector3D carried = p[first];
        covariances[0] = Math.Max(0, u[first].Dot(carried));
        for (int j = first + 1; j < p.Length; j++)
        {
            carried = carries[j].Times(carried);
            covariances[j - first] = u[j].Dot(carried);
        }
        return covariances;
    }

    /// <summary>The variance of a weighted sum of the errors, in linear time.</summary>
    public double VarianceOfSum(double[] weights)
    {
        // The sum of wᵢ Mⱼ ⋯ Mᵢ₊₁ pᵢ over the times i before j.
        Vector3D earlier = default;
        double variance = 0;
        for (int j = 0; j < p.Length; j++)
        {
            earlier = carries[j].Times(earlier);
            Vector3D own = weights[j] * p[j];
            variance += weights[j] * u[j].Dot(2 * earlier + own);
            earlier += own;
        }
        return Math.Max(0, variance);
    }

    /// <summary>Finds each p and M.</summary>
    private void RunForward(MarkovFilter filter, double[] at)
    {
        Symmetric3 covariance = default;
        int next = 0;
        for (int j = 0; j < at.Length; j++)
        {
            Carry carry = Carry.Identity;
            double now = at[Math.Max(0, j - 1)];
            for (int first = next; next < filter.Count && filter.Times[next] <= at[j]; next++)
            {
                Transition step = filter.StepTo(next);
                covariance = filter.Updated(step.Forward(covariance), next);

                // Nothing is carried to the first time. To a later one, the way starts between two epochs.
                if (j > 0)
                {
                    Transition leg = next == first ? filter.Signal.Step(filter.Times[next] - now) : step;
                    carry = carry.Through(leg).Past(filter, next);
                    now = filter.Times[next];
                }
            }
            carries[j] = carry.Through(filter.Signal.Step(at[j] - now));
            p[j] = filter.StepToTime(at[j], next).Forward(covariance).FirstRow;
        }
    }

    /// <summary>Finds each u.</summary>
    private void RunBackward(MarkovFilter filter, double[] at)
    {
        var h = new Vector3D(1, 0, 0);

        // N as it is at the epoch `next`, with that epoch taken in.
        Symmetric3 n = default;
        int next = filter.Count;
        for (int j = at.Length - 1; j >= 0; j--)
        {
            for (; next > 0 && filter.Times[next - 1] > at[j]; next--)
            {
                Symmetric3 later = next < filter.Count ? filter.StepTo(next).Backward(n) : default;
                n = filter.Informed(later, next - 1);
            }

            u[j] = h;
            if (next < filter.Count)
            {
                Transition step = filter.Signal.Step(filter.Times[next] - at[j]);
                u[j] -= step.Backward(n * step.Forward(p[j]));
            }
        }
    }

    /// <summary>A matrix M, by its columns.</summary>
    private readonly record struct Carry(Vector3D X, Vector3D Y, Vector3D Z)
    {
        public static Carry Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

        public Vector3D Times(Vector3D v) => MarkovFilter.Flushed(v.X * X + v.Y * Y + v.Z * Z);

        public Carry Through(in Transition step) => new(step.Forward(X), step.Forward(Y), step.Forward(Z));

        public Carry Past(MarkovFilter filter, int epoch) =>
            new(filter.Updated(X, epoch), filter.Updated(Y, epoch), filter.Updated(Z, epoch));
    }
}
