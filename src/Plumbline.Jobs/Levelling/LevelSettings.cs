using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Jobs.Requests;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>The options that <c>level</c> and <c>deform</c> share.</summary>
/// <param name="FixedHeights">The marks of <c>--fix</c>, with their heights in metres.</param>
/// <param name="DatumText">The value of <c>--datum</c>, which each job has words of its own for.</param>
/// <param name="IsTurningPoint">Tells the numbers of <c>--turning-points</c>.</param>
/// <param name="Options">The weights and the tests.</param>
internal sealed record LevelSettings(
    IReadOnlyDictionary<string, double> FixedHeights,
    string? DatumText,
    Func<long, bool>? IsTurningPoint,
    LevelOptions Options
)
{
    /// <summary>
    /// In metres. From these sizes a number needs its unit: the roughest levelling stays below them, and as millimetres
    /// the best stays above.
    /// </summary>
    private const double AbsurdSigma = 0.05;

    /// <inheritdoc cref="AbsurdSigma"/>
    private const double AbsurdSetupSigma = 0.02;

    /// <inheritdoc cref="AbsurdSigma"/>
    private const double AbsurdTolerance = 0.5;

    /// <summary>More runs than any instrument can store.</summary>
    private const int MostRuns = 100_000;

    public static readonly OptionSpec Fix = new("--fix", "ID=H", "Hold a mark at this height; repeatable.")
    {
        IsRepeatable = true,
    };
    public static readonly OptionSpec Datum = new(
        "--datum",
        "all|ID,ID",
        "Adjust free, with the least norm of the corrections to these marks."
    );
    public static readonly OptionSpec Points = OptionSpec.File(
        "--points",
        "The marks: id, with a position, a height or both. A height with a sigma is known: weighted, or fixed if the "
            + "sigma is 0."
    );
    public static readonly OptionSpec PointsColumns = new(
        "--points-columns",
        "LIST",
        "Like --columns, for the file of --points."
    );
    private static readonly OptionSpec Sigma = new(
        "--sigma",
        "SIGMA",
        "The sigma of every line that has none of its own, such as 0.2mm."
    );
    private static readonly OptionSpec SigmaKm = new(
        "--sigma-km",
        "SIGMA",
        "The sigma of one kilometre; a line's grows with the root of its length (default 1mm)."
    );
    private static readonly OptionSpec SigmaSetup = new(
        "--sigma-setup",
        "SIGMA",
        "The sigma of one set-up; a line's grows with the root of their number."
    );
    private static readonly OptionSpec TurningPoints = new(
        "--turning-points",
        "FROM-TO|none",
        "In an instrument's file, the numbers that are turning points and not marks, such as 1000-1999."
    );
    private static readonly OptionSpec RunsOption = new(
        "--runs",
        "N,N-M",
        "In an instrument's file or a level book, the runs to use, counted from 1."
    );
    private static readonly OptionSpec Alpha = new(
        "--alpha",
        "LEVEL",
        "The chance of a false alarm in a test of the whole network (default 0.05)."
    );
    private static readonly OptionSpec AlphaLine = new(
        "--alpha-line",
        "LEVEL",
        "The level of each line's w-test (default 0.001, or --alpha over the number of lines if that is less)."
    );
    private static readonly OptionSpec Tolerance = new(
        "--tolerance",
        "LENGTH",
        "The misclosure allowed on one kilometre; it grows with the root of the length (default 10mm)."
    );
    private static readonly OptionSpec RejectOutliers = OptionSpec.Switch(
        "--reject-outliers",
        "Drop the lines and known heights that fail the w-test. Without this they are only flagged."
    );

    public static OptionSpec[] InputOptions =>
        [Fix, Points, PointsColumns, Sigma, SigmaKm, SigmaSetup, TurningPoints, RunsOption];

    public static OptionSpec[] TestOptions => [Alpha, AlphaLine, Tolerance, RejectOutliers];

    /// <summary>The value of <c>--datum</c> as a list of marks.</summary>
    public string[] DatumIds => DatumText?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    /// <summary>Whether the sigmas of known heights are weights. In a comparison of epochs they are not.</summary>
    public bool WeighsKnownHeights { get; init; } = true;

    /// <summary>The numbers of <c>--runs</c>; null for all.</summary>
    public int[]? Runs { get; private init; }

    /// <summary>The option that names the marks of the datum.</summary>
    public OptionSpec DatumOption => FixedHeights.Count > 0 ? Fix : Datum;

    public static LevelSettings From(Request request)
    {
        if (!request.Has(Points))
            request.Refuse("without --points", PointsColumns);
        RefuseSlips(request);
        return new(ReadFixedHeights(request), request.Text(Datum), ReadTurningPoints(request), ReadOptions(request))
        {
            Runs = ReadRuns(request),
        };
    }

    private static void RefuseSlips(Request request)
    {
        request.RefuseBareFrom(Sigma, AbsurdSigma);
        request.RefuseBareFrom(SigmaKm, AbsurdSigma);
        request.RefuseBareFrom(SigmaSetup, AbsurdSetupSigma);
        request.RefuseBareFrom(Tolerance, AbsurdTolerance);
    }

    private static LevelOptions ReadOptions(Request request)
    {
        var usual = new LevelOptions();
        return new()
        {
            Precision = ReadPrecision(request),
            Alpha = request.Number(Alpha, LevelOptions.SmallestAlpha, LevelOptions.LargestAlpha) ?? usual.Alpha,
            LineAlpha = request.Number(AlphaLine, LevelOptions.SmallestLineAlpha, LevelOptions.LargestAlpha),
            Tolerance = request.Size(Tolerance, Unit.Metre) ?? usual.Tolerance,
            RejectOutliers = request.Has(RejectOutliers),
        };
    }

    private static LevelPrecision? ReadPrecision(Request request)
    {
        OptionSpec[] given = [.. new[] { Sigma, SigmaKm, SigmaSetup }.Where(request.Has)];
        if (given.Length > 1)
            throw new UsageException(
                $"{given[0].Name} and {given[1].Name} are two ways to weight the lines. Give one."
            );

        if (request.Size(Sigma, Unit.Metre) is { } ofLine)
            return LevelPrecision.PerLine(ofLine);
        if (request.Size(SigmaKm, Unit.Metre) is { } ofKilometre)
            return LevelPrecision.PerKilometre(ofKilometre);
        if (request.Size(SigmaSetup, Unit.Metre) is { } ofSetup)
            return LevelPrecision.PerSetup(ofSetup);
        return null;
    }

    private static OrderedDictionary<string, double> ReadFixedHeights(Request request)
    {
        var heights = new OrderedDictionary<string, double>();
        foreach (string text in request.Texts(Fix).SelectMany(SplitFixes))
        {
            (string id, double height) = ParseFix(text);
            if (!heights.TryAdd(id, height) && heights[id] != height)
                throw new UsageException($"--fix gives {Wording.Quote(id)} two heights.");
        }
        return heights;
    }

    /// <summary>A=100,B=101 is two marks, but a comma may also be part of an id.</summary>
    private static string[] SplitFixes(string text)
    {
        string[] parts = text.Split(',');
        return parts.All(part => part.Contains('=', StringComparison.Ordinal)) ? parts : [text];
    }

    private static (string Id, double Height) ParseFix(string text)
    {
        int equals = text.LastIndexOf('=');
        double? height = equals > 0 ? Request.Metres(text[(equals + 1)..].Trim()) : null;
        if (height is { } metres && Math.Abs(metres) < MarkFile.LargestHeight)
            return (text[..equals].Trim(), metres);
        throw new UsageException(
            $"--fix must be a mark and its height, such as BM1=100.250, not {Wording.Quote(text)}."
        );
    }

    private static Func<long, bool>? ReadTurningPoints(Request request)
    {
        if (request.Text(TurningPoints) is not { } text)
            return null;

        const string Expected = "none, or ranges of numbers such as 1-99,1000-1999";
        (long First, long Last)[] ranges =
            text == "none" ? [] : ParseRanges(text) ?? throw request.Bad(TurningPoints, Expected);
        return number => ranges.Any(range => number >= range.First && number <= range.Last);
    }

    private static int[]? ReadRuns(Request request)
    {
        if (request.Text(RunsOption) is not { } text)
            return null;
        if (ParseRanges(text) is not { } ranges || !ranges.All(range => range is { First: >= 1, Last: <= MostRuns }))
            throw request.Bad(RunsOption, "numbers from 1, or ranges of them, such as 2,4-6");
        return
        [
            .. ranges
                .SelectMany(range => Enumerable.Range((int)range.First, (int)(range.Last - range.First) + 1))
                .Distinct(),
        ];
    }

    /// <summary>Null unless the text is numbers and ranges, such as 3,10-19.</summary>
    private static (long First, long Last)[]? ParseRanges(string text)
    {
        List<(long, long)> ranges = [];
        foreach (string[] ends in text.Split(',').Select(range => range.Split('-')))
        {
            if (
                ends.Length > 2
                || !long.TryParse(ends[0], out long first)
                || !long.TryParse(ends[^1], out long last)
                || first > last
            )
                return null;
            ranges.Add((first, last));
        }
        return [.. ranges];
    }
}
