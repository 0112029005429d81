using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>What the options of <see cref="TrajectoryJob"/> ask for, apart from its files.</summary>
internal sealed record TrajectorySettings
{
    /// <summary>The ranges of the options in seconds and hertz, far beyond those of any receiver.</summary>
    private const double ShortestLength = 1e-6;

    /// <inheritdoc cref="ShortestLength"/>
    private const double LongestLength = 1e9;

    /// <inheritdoc cref="ShortestLength"/>
    private const double LowestRate = 1e-9;

    /// <inheritdoc cref="ShortestLength"/>
    private const double HighestRate = 1e9;

    /// <summary>In metres. An antenna that is further from its scanner is a slip.</summary>
    private const double LargestOffset = 1e3;

    /// <summary>In metres. No scanner carries its antenna as far away as this, so such a number needs its unit.</summary>
    private const double AbsurdOffset = 5;

    public required TrajectoryOptions Options { get; init; }

    /// <summary>The predictions in a second, if they are wanted at even steps.</summary>
    public double? Rate { get; init; }

    public ScaleMismatch ScaleMismatch { get; init; }

    public AntennaOffset? Antenna { get; init; }

    /// <summary>The name of the file for the scanner's matrix.</summary>
    public string? MatrixFile { get; init; }

    public bool Compares { get; init; }

    public int Seed { get; init; }

    public static TrajectorySettings From(Request request)
    {
        if (request.Has(TrajectoryOptionSpecs.At))
            request.Refuse("with --at", TrajectoryOptionSpecs.Rate);

        TrajectoryOptions options = OptionsOf(request);
        if (options.Method != TrajectoryMethod.Linear && !request.Has(TrajectoryOptionSpecs.Offset))
            request.Refuse("without --antenna-offset", TrajectoryOptionSpecs.MatrixFile);

        return new()
        {
            Options = options,
            Rate = request.Number(TrajectoryOptionSpecs.Rate, LowestRate, HighestRate),
            ScaleMismatch = request.Has(TrajectoryOptionSpecs.ConvertTimes)
                ? ScaleMismatch.Convert
                : ScaleMismatch.Refuse,
            Antenna = AntennaOf(request),
            MatrixFile = request.Text(TrajectoryOptionSpecs.MatrixFile),
            Compares = request.Has(TrajectoryOptionSpecs.Compare),
            Seed = request.Seed,
        };
    }

    private static TrajectoryOptions OptionsOf(Request request)
    {
        TrajectoryMethod? method = request.Choice<TrajectoryMethod>(TrajectoryOptionSpecs.Method);
        if (method == TrajectoryMethod.Linear)
            request.Refuse("with --method linear", TrajectoryOptionSpecs.OfModel);

        var options = new TrajectoryOptions
        {
            Method = method,
            Trend = TrendOf(request, method),
            SeeksStandstills = request.Text(TrajectoryOptionSpecs.Standstills) != "none",
            Covariance = request.Choice<CovarianceFamily>(TrajectoryOptionSpecs.Covariance),
            Estimator = request.Choice<Estimator>(TrajectoryOptionSpecs.Estimate) ?? Estimator.Reml,
            Length = request.Number(TrajectoryOptionSpecs.Length, ShortestLength, LongestLength),
            SignalSigma = request.Size(CollocationSettings.SignalSigma, Unit.Metre, mayBeZero: true),
            NoiseSigma = request.Size(CollocationSettings.NoiseSigma, Unit.Metre, mayBeZero: true),
            Validate = !request.Has(CollocationSettings.NoValidation),
        };
        if (options is { Estimator: Estimator.Empirical, Covariance: not (null or CovarianceFamily.Exponential) })
            throw new UsageException("--estimate empirical fits an exponential, and no other family.");
        return options;
    }

    private static TrajectoryTrend? TrendOf(Request request, TrajectoryMethod? method)
    {
        TrajectoryTrend? trend = request.Choice<TrajectoryTrend>(TrajectoryOptionSpecs.Trend);
        bool needsCircle = method == TrajectoryMethod.Kalman || request.Has(TrajectoryOptionSpecs.Offset);
        if (needsCircle && trend == TrajectoryTrend.Line)
            throw new UsageException("--method kalman and --antenna-offset need a circle, not --trend line.");
        return needsCircle ? TrajectoryTrend.Circle : trend;
    }

    private static AntennaOffset? AntennaOf(Request request)
    {
        if (request.Text(TrajectoryOptionSpecs.Offset) is not { } text)
            return null;

        string[] parts = text.Split([',', '/'], StringSplitOptions.TrimEntries);
        RefuseBareOffset(parts);
        double?[] lengths = [.. parts.Select(Request.Metres)];
        AntennaOffset? offset = lengths is [{ } x, { } y, { } z] ? new(x, y, z) : null;
        if (offset is not { Arm: > 0 and < LargestOffset, Z: > -LargestOffset and < LargestOffset })
            throw request.Bad(TrajectoryOptionSpecs.Offset, "three lengths, off the axis, such as 0.3,0,0.25");
        return offset;
    }

    private static void RefuseBareOffset(string[] parts)
    {
        static bool IsAbsurd(string part) => NumberText.Plain(part) is >= AbsurdOffset or <= -AbsurdOffset;
        if (Array.Find(parts, IsAbsurd) is { } number)
            throw BareSizes.UnitNeeded($"{TrajectoryOptionSpecs.Offset.Name}:", number, "m", BareSizes.TooLarge, "mm");
    }
}
