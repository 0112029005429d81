using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>The options of a scalar collocation.</summary>
internal static class CollocationSettings
{
    /// <summary>The range of <see cref="CollocationOptions.Neighbours"/>.</summary>
    private const int FewestNeighbours = 4;

    /// <inheritdoc cref="FewestNeighbours"/>
    private const int MostNeighbours = 500;

    public static readonly OptionSpec Trend = OptionSpec.Choice<Trend>(
        "--trend",
        "The trend (default plane). 'datum' is the 4-parameter datum shift."
    );
    public static readonly OptionSpec Terms = new(
        "--terms",
        "LIST",
        "The terms of a polynomial trend, such as x,y,xy,x2, where x and y are east and north of the centroid."
    );
    public static readonly OptionSpec Covariance = OptionSpec.Choice<CovarianceFamily>(
        "--covariance",
        "The signal's covariance family (default auto).",
        "auto"
    );
    public static readonly OptionSpec SignalSigma = new("--signal-sigma", "SIGMA", "Hold the signal's sigma at this.");
    public static readonly OptionSpec Length = new(
        "--length",
        "LENGTH",
        "Hold the correlation length at this, such as 30km."
    );
    public static readonly OptionSpec NoiseSigma = new(
        "--noise-sigma",
        "SIGMA",
        "Hold the noise's sigma at this, such as 5mm. A sigma column is scaled to have this median."
    );
    public static readonly OptionSpec Estimate = OptionSpec.Choice<Estimator>(
        "--estimate",
        "How the covariance is found (default reml)."
    );
    public static readonly OptionSpec Anisotropy = new(
        "--anisotropy",
        "auto|none|RATIO@AZIMUTH",
        "Whether the correlation may depend on direction (default auto), or how it does, such as 2@45."
    );
    public static readonly OptionSpec Variation = OptionSpec.Choice(
        "--variation",
        "Whether sigma and the values may follow the ground from place to place (default auto).",
        ["auto", "none"]
    );
    public static readonly OptionSpec Robust = OptionSpec.Choice(
        "--robust",
        "Whether a lone blunder loses its weight (default auto).",
        ["auto", "none"]
    );
    public static readonly OptionSpec Solver = OptionSpec.Choice<Solver>(
        "--solver",
        "The solver (default auto: exact up to 6,000 observed numbers)."
    );
    public static readonly OptionSpec Neighbours = new(
        "--neighbours",
        "N",
        "Use the neighbours solver, with this many; by default the number is chosen from the data. For idw, "
            + "the points to average (default 12)."
    );
    public static readonly OptionSpec NoValidation = OptionSpec.Switch(
        "--no-validation",
        "Skip leave-one-out and the search for outliers."
    );
    public static readonly OptionSpec RejectOutliers = OptionSpec.Switch(
        "--reject-outliers",
        "Drop flagged outliers and fit again. Without this they are only flagged."
    );

    public static OptionSpec[] Options =>
        [
            Trend,
            Terms,
            Covariance,
            SignalSigma,
            Length,
            NoiseSigma,
            Estimate,
            Anisotropy,
            Variation,
            Robust,
            Solver,
            Neighbours,
            NoValidation,
            RejectOutliers,
        ];

    /// <param name="request">The request.</param>
    /// <param name="space">The coordinates, whose unit the length is converted to.</param>
    /// <param name="valueUnit">The unit of the values, which the sigmas are converted to.</param>
    public static CollocationOptions Read(Request request, CoordinateSpace space, Unit? valueUnit)
    {
        if (request.Has(RejectOutliers))
            request.Refuse("with --reject-outliers, which needs the validation", NoValidation);

        var usual = new CollocationOptions();
        var options = new CollocationOptions
        {
            Trend = request.Choice<Trend>(Trend) ?? usual.Trend,
            Terms = ReadTerms(request),
            Covariance = request.Choice<CovarianceFamily>(Covariance),
            SignalSigma = request.Size(SignalSigma, valueUnit, mayBeZero: true),
            Length = request.Size(Length, Unit.Metre) / space.MetresPerUnit,
            NoiseSigma = request.Size(NoiseSigma, valueUnit, mayBeZero: true),
            Estimator = request.Choice<Estimator>(Estimate) ?? usual.Estimator,
            Anisotropy = ReadAnisotropy(request),
            FollowsVariation = request.Text(Variation) != "none",
            IsRobust = request.Text(Robust) != "none",
            Solver = request.Choice<Solver>(Solver) ?? usual.Solver,
            Neighbours = request.Count(Neighbours, FewestNeighbours, MostNeighbours),
            Validate = !request.Has(NoValidation),
            RejectOutliers = request.Has(RejectOutliers),
        };
        if (options.FindFault() is { } fault)
            throw new UsageException(fault);
        return options;
    }

    private static PolynomialTerm[]? ReadTerms(Request request)
    {
        if (request.Text(Terms) is not { } text)
            return null;

        request.Refuse("with --terms, which gives the trend too", Trend);
        const string Expected = "terms in x and y up to degree 10, such as x,y,xy,x2";
        return Array.ConvertAll(text.Split(','), term =>
            PolynomialTerm.Read(term) ?? throw request.Bad(Terms, Expected)
        );
    }

    /// <summary>Null leaves it to the data.</summary>
    private static Anisotropy? ReadAnisotropy(Request request)
    {
        string? text = request.Text(Anisotropy)?.ToLowerInvariant();
        if (text is null or "auto")
            return null;
        if (text == "none")
            return Plumbline.Anisotropy.None;

        double?[] parts = [.. text.Split('@').Select(part => NumberText.Plain(part))];
        if (parts is [{ } ratio, { } azimuth])
            return new(ratio, azimuth);
        throw request.Bad(Anisotropy, "auto, none, or a ratio and an azimuth such as 2@45");
    }
}
