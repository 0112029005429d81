using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>Presents the coefficients of a trend, their covariance, and the coordinates that they are in.</summary>
internal static class CoefficientTables
{
    /// <summary>The terms of a high order nearly cancel, so they need many significant digits.</summary>
    private const int DigitsOfValue = -9;

    private const int DigitsOfSigma = -3;

    /// <summary>These give the origin to a tenth of a millimetre, in metres and in degrees.</summary>
    private const int PlanarDecimals = 4;

    /// <inheritdoc cref="PlanarDecimals"/>
    private const int GeographicDecimals = 9;

    public static void AddTo(ResultBuilder result, TrendCoefficients trend, bool isGeographic)
    {
        IReadOnlyList<string> terms = trend.Terms;
        int count = terms.Count;
        Column[] values =
        [
            new TextColumn("term", i => terms[i]),
            new NumberColumn("value", i => trend.Values[i], Decimals: DigitsOfValue),
            new NumberColumn("sigma", trend.Sigma, Decimals: DigitsOfSigma),
        ];
        Column[] covariances =
        [
            new TextColumn("term", row => terms[row / count]),
            new TextColumn("other", row => terms[row % count]),
            new NumberColumn("covariance", row => trend.Covariance(row / count, row % count), Decimals: DigitsOfValue),
        ];

        result.AddSummary(
            Entry.Hidden("origin_east", trend.OriginEast),
            Entry.Hidden("origin_north", trend.OriginNorth)
        );
        result.AddTable(new("coefficients", TitleOf(trend, isGeographic), count, values));
        result.AddTable(
            new("coefficient_covariance", "Their covariance", count * count, covariances) { IsInReport = false }
        );
    }

    private static string TitleOf(TrendCoefficients trend, bool isGeographic)
    {
        int decimals = isGeographic ? GeographicDecimals : PlanarDecimals;
        string origin = $"({Wording.Fixed(trend.OriginEast, decimals)}, {Wording.Fixed(trend.OriginNorth, decimals)})";
        return $"The trend's coefficients; x and y are {(isGeographic ? "metres " : "")}east and north of {origin}";
    }
}
