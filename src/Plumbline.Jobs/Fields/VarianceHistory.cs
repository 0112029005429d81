using Plumbline.Collocation;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>Shows how Helmert's variance components settled, round by round.</summary>
internal static class VarianceHistory
{
    /// <summary>Enough digits to see the last rounds change.</summary>
    private const int SignificantDigits = -5;

    /// <param name="result">The result. Nothing is added to it if there was no iteration.</param>
    /// <param name="unit">The unit of the values.</param>
    /// <param name="components">The rounds of each component, with its name if there are several.</param>
    public static void AddTo(
        ResultBuilder result,
        string? unit,
        params (string? Name, IReadOnlyList<VarianceRound> Rounds)[] components
    )
    {
        Row[] rows = [.. components.SelectMany(one => one.Rounds.Select((sigmas, k) => new Row(one.Name, k, sigmas)))];
        if (rows.Length == 0)
            return;

        Column[] columns =
        [
            new NumberColumn("round", i => rows[i].Round, Decimals: 0),
            new NumberColumn("signal_sigma", i => rows[i].Sigmas.SignalSigma, unit, SignificantDigits),
            new NumberColumn("noise_sigma", i => rows[i].Sigmas.NoiseSigma, unit, SignificantDigits),
        ];
        if (components.Length > 1)
            columns = [new TextColumn("component", i => rows[i].Component), .. columns];
        result.AddTable(new("variance_components", "Variance components, round by round", rows.Length, columns));
        result.AddFigures(() => rows.GroupBy(row => row.Component).Select(group => Draw(group.Key, [.. group], unit)));
    }

    private static Figure Draw(string? component, Row[] rows, string? unit)
    {
        (double X, double Y)[] signal = Array.ConvertAll(rows, row => ((double)row.Round, row.Sigmas.SignalSigma));
        (double X, double Y)[] noise = Array.ConvertAll(rows, row => ((double)row.Round, row.Sigmas.NoiseSigma));
        Layer[] layers =
        [
            LineLayer.Curve("Signal", signal, Ink.Main),
            LineLayer.Curve("Noise", noise, Ink.Alert),
            new PointLayer(Name: null, [.. signal, .. noise], Ink.Dark),
        ];
        string title = component is null ? "Variance components" : $"Variance components, {component}";
        const string Caption = "Helmert's iteration. Round 0 is the start, from the empirical covariance.";
        return new(title, Caption, "Round", Figure.Labelled("Sigma", unit), layers);
    }

    private sealed record Row(string? Component, int Round, VarianceRound Sigmas);
}
