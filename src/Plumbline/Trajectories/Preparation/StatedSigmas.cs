using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Preparation;

/// <summary>Makes weights of the sigmas that a receiver states, some of which may be zero or missing.</summary>
internal static class StatedSigmas
{
    /// <summary>The sigmas with every one above zero; null if none was.</summary>
    public static Enu<ImmutableArray<double>>? Complete(Enu<ImmutableArray<double>>? stated)
    {
        if (stated is not { } sigmas || !Enu.Axes.Any(axis => sigmas[axis].Any(IsUsable)))
            return null;
        return sigmas.Map(CompleteColumn);
    }

    private static bool IsUsable(double sigma) => sigma > 0;

    /// <summary>
    /// A sigma that printed as zero is below the smallest that did not, and so is taken as that. One that is missing is
    /// taken as the median. A column without any gets equal weights.
    /// </summary>
    private static ImmutableArray<double> CompleteColumn(ImmutableArray<double> sigmas)
    {
        if (sigmas.All(IsUsable))
            return sigmas;

        double[] usable = [.. sigmas.Where(IsUsable).DefaultIfEmpty(1)];
        double smallest = usable.Min();
        double median = Vectors.Median(usable);
        double Completed(double sigma) =>
            sigma switch
            {
                > 0 => sigma,
                0 => smallest,
                _ => median,
            };
        return ImmutableArray.CreateRange(sigmas, Completed);
    }
}
