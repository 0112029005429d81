using Plumbline.Formats.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>The summary of a collocation's model.</summary>
internal static class CollocationSummary
{
    /// <summary>Adds the trend, the covariance and the solver.</summary>
    /// <param name="result">The result.</param>
    /// <param name="model">The model.</param>
    /// <param name="space">Its coordinates.</param>
    /// <param name="unit">The unit of its values, if it is known.</param>
    public static void AddModel(ResultBuilder result, CollocationModel model, CoordinateSpace space, string? unit)
    {
        CovarianceParameters covariance = model.Covariance;
        string noiseLabel = model.NoiseScale is null ? "Noise sigma" : "Noise sigma (median)";
        result.AddSummary(
            Entry.Of(
                "trend",
                "Trend",
                model.Terms is { } terms ? string.Join(',', terms) : OptionSpec.Spell(model.Trend)
            )
        );
        result.AddSummary(SignalEntries(covariance, space, unit));
        result.AddSummary(AnisotropyEntries(covariance.Anisotropy));
        result.AddSummary(
            Entry.Of("noise_sigma", noiseLabel, covariance.NoiseSigma, unit),
            Entry.Of("noise_scale", "Stated sigmas times", model.NoiseScale, unit: null)
        );
        result.AddSummary(AdaptationSummary.Entries(model.Variation, model.Define().Weights));
        AddSolver(result, model.Neighbours);
    }

    /// <summary>The same for a collocation between breaklines, which has neither one trend nor a choice of solver.</summary>
    public static void AddModel(ResultBuilder result, BreaklineModel model, CoordinateSpace space, string? unit)
    {
        result.AddSummary(
            new Entry("method", "Method", "collocation", "collocation between breaklines, with a plane for each place")
        );
        result.AddSummary(SignalEntries(model.Covariance, space, unit));
        result.AddSummary(Entry.Of("noise_sigma", "Noise sigma", model.Covariance.NoiseSigma, unit));
        result.AddSummary(AdaptationSummary.Entries(model.Variation, [.. model.Define().Blunders.Select(_ => 0.0)]));
    }

    /// <param name="result">The result.</param>
    /// <param name="neighbours">The most observations that a prediction draws on; null for the exact solver.</param>
    public static void AddSolver(ResultBuilder result, int? neighbours)
    {
        Entry solver = neighbours is null
            ? Entry.Of("solver", "Solver", "exact")
            : new("solver", "Solver", "neighbours", $"neighbours: up to {neighbours} for each prediction");
        result.AddSummary(solver, Entry.Hidden("neighbours", neighbours));
    }

    private static Entry[] SignalEntries(CovarianceParameters c, CoordinateSpace space, string? unit)
    {
        Entry Distance(string key, string label, double? length) =>
            Entry.Of(key, label, length * space.MetresPerUnit, space.LengthName);

        // A signal that is absent has no length. Scripts still find its sigma, as zero.
        Entry Sigma(string key, string label, double sigma, double? length) =>
            length is null ? Entry.Hidden(key, 0.0) : Entry.Of(key, label, sigma, unit);

        return
        [
            Entry.Of("covariance", "Covariance", OptionSpec.Spell(c.Family)),
            Sigma("signal_sigma", "Signal sigma", c.SignalSigma, c.Length),
            Distance("length", "Length", c.Length),
            Distance("half_correlation_distance", "Correlation is 1/2 at", c.HalfCorrelationDistance),
            Sigma("regional_sigma", "Regional signal's sigma", c.RegionalSigma, c.RegionalLength),
            Distance("regional_length", "Its length (matern32)", c.RegionalLength),
        ];
    }

    public static Entry[] AnisotropyEntries(Anisotropy anisotropy)
    {
        bool isAnisotropic = anisotropy.Ratio > 1;
        string text = $"{anisotropy.Ratio:0.00} times as long towards {anisotropy.Azimuth:0} deg as across";
        return
        [
            new("anisotropy_ratio", "Anisotropy", anisotropy.Ratio, isAnisotropic ? text : null),
            Entry.Hidden("anisotropy_azimuth", isAnisotropic ? anisotropy.Azimuth : null),
        ];
    }
}
