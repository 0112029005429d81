using Plumbline.Deformation.Comparing;
using Plumbline.Levelling.Snooping;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// The Monte Carlo study of Wiśniewski and Kamiński (2020), section 4.1, on the user's own network: what random heights
/// and vibration do to displacements that are found by plain least squares. It is immutable.
/// </summary>
public sealed class DisturbanceStudy
{
    private DisturbanceStudy(DisturbanceCase undisturbed, DisturbanceCase disturbed)
    {
        Undisturbed = undisturbed;
        Disturbed = disturbed;
    }

    /// <summary>The number of simulations of each setting.</summary>
    public int Runs { get; private init; }

    /// <summary>
    /// The 36 settings of the paper's Table 1: 0, ½ and 1 times σs; in each, displacements of 0, −5 and −10 mm; and in
    /// each of those, 0 to 3 times σE.
    /// </summary>
    public IReadOnlyList<DisturbanceCase> Cases { get; private init; } = [];

    /// <summary>The setting with measuring errors alone.</summary>
    public DisturbanceCase Undisturbed { get; }

    /// <summary>The setting with σs and σE themselves, and no displacement.</summary>
    public DisturbanceCase Disturbed { get; }

    /// <summary>What can be found at each mark in those two, in the order of <see cref="LineChanges.Marks"/>.</summary>
    public IReadOnlyList<MarkSensitivity> Marks { get; private init; } = [];

    internal static DisturbanceStudy Of(RandomSurface surface, int runs, int seed, RunControl control)
    {
        DisturbanceSimulation simulation = DisturbanceSimulation.Run(surface, runs, seed, control);
        return new(simulation.CaseOf(StudySetting.Undisturbed), simulation.CaseOf(StudySetting.Disturbed))
        {
            Runs = runs,
            Cases = [.. StudySetting.All.Select(simulation.CaseOf)],
            Marks = [.. Sensitivities(surface.Changes, simulation.DisturbedSigmas())],
        };
    }

    private static IEnumerable<MarkSensitivity> Sensitivities(LineChanges changes, double[] disturbedSigmas)
    {
        double[] sigmas = changes.StatedSigmas();
        double shift = DataSnooping.DetectableShift(changes.Test.Alpha / sigmas.Length);
        for (int i = 0; i < sigmas.Length; i++)
        {
            double visibleShare = DisplacementTest.VisibleShare(changes.Datum.Contains(i), changes.Datum.Length);
            yield return new(changes.Marks[i])
            {
                Sigma = sigmas[i],
                Detectable = visibleShare > 0 ? shift * sigmas[i] / visibleShare : null,
                DisturbedSigma = disturbedSigmas[i],
                DisturbedDetectable = visibleShare > 0 ? shift * disturbedSigmas[i] / visibleShare : null,
            };
        }
    }
}
