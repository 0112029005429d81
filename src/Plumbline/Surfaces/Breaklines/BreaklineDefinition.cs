using Plumbline.Collocation;

namespace Plumbline.Surfaces.Breaklines;

/// <summary>All that fixes the predictions of a <see cref="BreaklineModel"/>, for it to be stored.</summary>
/// <param name="Data">The observations, blunders included.</param>
/// <param name="Breaklines">The lines.</param>
/// <param name="Covariance">The signal, of one term that is the same in all directions, and the noise.</param>
/// <param name="SlopeSigma">The sigma of the local slope.</param>
public sealed record BreaklineDefinition(
    ScalarData Data,
    IReadOnlyList<Breakline> Breaklines,
    CovarianceParameters Covariance,
    double SlopeSigma
)
{
    /// <summary>The indices of the observations that have no weight.</summary>
    public IReadOnlyList<int> Blunders { get; init; } = [];

    /// <inheritdoc cref="LocalVariation.Steadiness"/>
    public double? Steadiness { get; init; }

    /// <summary>The factor on all variances.</summary>
    public double Calibration { get; init; } = 1;

    /// <summary>Why no model can have this definition, or null. The observations are not looked at.</summary>
    public string? FindFault()
    {
        if (
            Data is null
            || Breaklines is not [_, ..]
            || Blunders is null
            || Blunders.Any(row => row < 0 || row >= Data.Count)
        )
            return "A definition needs observations and breaklines, and its blunders must be among the observations.";

        bool isSound =
            Covariance is { Signal: not SumCovariance, Anisotropy.Ratio: 1 }
            && ParameterRange.IsSigma(SlopeSigma)
            && ParameterRange.IsPositive(Calibration)
            && ParameterRange.IsPositive(Steadiness ?? 1);
        return isSound
            ? null
            : "The covariance must be one isotropic term, and the other parameters within their ranges.";
    }
}
