using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>The files and options that <c>level</c> and <c>deform</c> share, read into sections with sigmas and what is known of the marks.</summary>
internal sealed class LevelInput
{
    public static readonly OptionSpec Fix = new("--fix", "ID=H", "Hold a mark at this height; repeatable.")
    {
        IsRepeatable = true,
    };
    public static readonly OptionSpec Points = OptionSpec.File(
        "--points",
        "The marks: id, with a position, a height or both. A height with a sigma is known: weighted, or fixed if the sigma is 0."
    );
    public static readonly OptionSpec PointsColumns = new(
        "--points-columns",
        "LIST",
        "Like --columns, for the file of --points."
    );
    public static readonly OptionSpec Sigma = new(
        "--sigma",
        "SIGMA",
        "The sigma of every line that has none of its own, such as 0.2mm."
    );
    public static readonly OptionSpec SigmaKm = new(
        "--sigma-km",
        "SIGMA",
        "The sigma of one kilometre; a line's grows with the root of its length (default 1mm)."
    );
    public static readonly OptionSpec SigmaSetup = new(
        "--sigma-setup",
        "SIGMA",
        "The sigma of one set-up; a line's grows with the root of their number."
    );
    public static readonly OptionSpec Turning = new(
        "--turning-points",
        "FROM-TO|none",
        "In an instrument's file, the numbers that are turning points and not marks, such as 1000-1999."
    );

    private readonly Request request;
    private readonly Dictionary<string, (double East, double North)> positions = [];

    public LevelInput(Request request, ResultBuilder result)
    {
        this.request = request;
        Fixes =
        [
            .. request
                .Texts(Fix)
                .SelectMany(Split)
                .Select(text =>
                    text.LastIndexOf('=') is > 0 and var at
                    && Request.Metres(text[(at + 1)..].Trim()) is > -1e5 and < 1e5 and var height
                        ? new MarkRecord(text[..at].Trim(), MarkUse.Fixed, height)
                        : throw new UsageException(
                            $"--fix must be a mark and its height, such as BM1=100.250, not {Wording.Quote(text)}."
                        )
                ),
        ];
        if (Fixes.GroupBy(fix => fix.Id).FirstOrDefault(same => same.Distinct().Count() > 1) is { } twice)
            throw new UsageException($"--fix gives {Wording.Quote(twice.Key)} two heights.");
        if (request.File(Points) is { } points)
            ReadPoints(request.Table(points, PointsColumns), result);
        else
            request.Refuse("without --points", PointsColumns);
        HashSet<string> named =
        [
            .. Fixes.Concat(Marks).Select(mark => mark.Id),
            .. request.Text(LevelJob.Datum)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
        ];
        Files =
        [
            .. request.Inputs.Select(file =>
                LevelFile.Read(file, request.Table, new(named, ParseTurning()), result.Warnings)
            ),
        ];
        if (Files.Any(file => file.IsInFeet) && request.Texts(Fix).Any(text => char.IsAsciiDigit(text[^1])))
            result.Warnings.Add(
                "The height differences are in feet, but --fix and all results are in metres. If a fixed height is in feet, write it as 100ft."
            );
        if (request.Inputs.GroupBy(file => file.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            result.Warnings.Add($"{repeated.Key} is given twice, so its lines count twice.");
        result.Assumptions.Add(
            Entry.Of("input", "Levelling", string.Join(". ", Files.Select(file => file.Description)))
        );
        Marks.AddRange(Files.SelectMany(file => file.Marks));
        Weighted.AddRange(Files.SelectMany(file => file.Weighted));
        foreach (
            MarkRecord mark in Marks.Where(mark =>
                double.IsFinite(mark.East + mark.North)
                && result.Space is not { IsGeographic: true } or { Unit.Factor: not 1 }
            )
        )
            positions.TryAdd(mark.Id, (mark.East, mark.North));
        if (positions.Count > 0 && result.Space is null)
            new CoordinateSpace(false, Unit.Metre, request.Crs()).Describe(result);
        IsGeographic = result.Space?.IsGeographic ?? false;
        Weigh(result);
    }

    public static OptionSpec[] Options => [Fix, Points, PointsColumns, Sigma, SigmaKm, SigmaSetup, Turning];

    public LevelFile[] Files { get; }

    public MarkRecord[] Fixes { get; }

    /// <summary>Those of <c>--points</c> first.</summary>
    public List<MarkRecord> Marks { get; } = [];

    public List<WeightedMarks> Weighted { get; } = [];

    /// <summary>Whether any sigma is a default and not the user's.</summary>
    public bool SigmasAreGuessed { get; private set; }

    private bool IsGeographic { get; }

    public static string Millimetres(double metres, int digits = 2) => Entry.Amount(1000 * metres, "mm", digits);

    public static NumberColumn Metres(string name, Func<int, double> value) => new(name, value, "m", 5);

    /// <summary>Numbers the marks as they come, and the lines on them.</summary>
    public static (Network Network, string[] Ids) Number(IReadOnlyList<Section> sections)
    {
        var numbers = new OrderedDictionary<string, int>();
        int Of(string id) => numbers.TryAdd(id, numbers.Count) ? numbers.Count - 1 : numbers[id];
        LevelLine[] lines = [.. sections.Select(s => new LevelLine(Of(s.From), Of(s.To), s.Dh, s.Sigma, s.Length))];
        return (new(numbers.Count, lines), [.. numbers.Keys]);
    }

    /// <summary>The places of marks, with NaN where unknown.</summary>
    public Locations Locate(IReadOnlyList<string> ids)
    {
        (double East, double North)[] all =
        [
            .. ids.Select(id => positions.GetValueOrDefault(id, (double.NaN, double.NaN))),
        ];
        return new([.. all.Select(p => p.East)], [.. all.Select(p => p.North)], IsGeographic);
    }

    /// <summary>A table of marks, with their coordinates if any are known.</summary>
    public OutputTable Table(string name, string title, IReadOnlyList<string> ids, params Column[] columns) =>
        positions.Count > 0
            ? OutputTable.OfPoints(name, title, row => ids[row], Locate(ids), columns)
            : new(name, title, ids.Count, [new TextColumn("id", row => ids[row]), .. columns]);

    // A=100,B=101 is two marks.
    private static string[] Split(string fixes) =>
        fixes.Split(',') is var parts && parts.All(part => part.Contains('=', StringComparison.Ordinal))
            ? parts
            : [fixes];

    private Func<long, bool>? ParseTurning()
    {
        if (request.Text(Turning) is not { } text)
            return null;
        (long From, long To)[] ranges =
            text == "none"
                ? []
                :
                [
                    .. text.Split(',')
                        .Select(range =>
                            range.Split('-') is { Length: <= 2 } ends
                            && long.TryParse(ends[0], out long from)
                            && long.TryParse(ends[^1], out long to)
                            && from <= to
                                ? (from, to)
                                : throw request.Bad(Turning, "none, or ranges of numbers such as 1-99,1000-1999")
                        ),
                ];
        return number => ranges.Any(range => number >= range.From && number <= range.To);
    }

    private void ReadPoints(ColumnMap map, ResultBuilder result)
    {
        if (map.IsBlank)
            throw map.Missing("the marks", "id,easting,northing,height");
        bool placed =
                (map.Offers(Role.Easting) && map.Offers(Role.Northing))
                || (map.Offers(Role.Lon) && map.Offers(Role.Lat)),
            geographic = placed && PointSet.TakePosition(map, false, request.Crs());
        map.Require(Role.Id);
        if (map.Take(Role.Height, Role.Orthometric, Role.Value))
            map.Take(Role.Sigma);
        PointSet? points = placed
            ? PointSet.Read(map, geographic, [], [Role.Height, Role.Sigma], result.Warnings, mayLackPosition: true)
            : null;
        Records records = points?.Records ?? Records.Read(map, [Role.Id], [Role.Height, Role.Sigma], result.Warnings);
        if (points is not null)
            result.UseSpace(CoordinateSpace.Of(points, request.Crs()));
        result.Assumptions.Add(Entry.Of("marks_file", "Marks", records.Description));
        double[]? heights = records.Has(Role.Height)
                ? records.Numbers(Role.Height, Unit.Metre, h => Math.Abs(h) < 1e5, "is not a possible height.")
                : null,
            sigmas = records.Has(Role.Sigma) ? records.Sigmas(Role.Sigma, Unit.Metre, of: Role.Height) : null;
        var seen = new HashSet<string>();
        for (int i = 0; i < records.Count; i++)
        {
            (string id, double height, double sigma) = (
                records.Id(i),
                heights?[i] ?? double.NaN,
                sigmas?[i] ?? double.NaN
            );
            if (!seen.Add(id))
                throw records.Error(i, Role.Id, $"{Wording.Quote(id)} is listed twice.");
            if (sigma >= 0 && double.IsNaN(height))
                throw records.Error(i, Role.Height, "there is a sigma but no height.");
            if (points is not null && double.IsFinite(points.At.East[i] + points.At.North[i]))
                positions[id] = (points.At.East[i], points.At.North[i]);
            if (sigma > 1e-9)
                Weighted.Add(
                    new(
                        [id],
                        [height],
                        [
                            [sigma * sigma],
                        ]
                    )
                );
            Marks.Add(new(id, sigma <= 1e-9 ? MarkUse.Fixed : MarkUse.Adjusted, height));
        }
    }

    private void Weigh(ResultBuilder result)
    {
        if (((OptionSpec[])[Sigma, SigmaKm, SigmaSetup]).Where(request.Has).ToArray() is [var one, var other, ..])
            throw new UsageException($"{one.Name} and {other.Name} are two ways to weight the lines. Give one.");
        (double? each, double? perKm, double? perSetup) = (
            request.Size(Sigma, Unit.Metre),
            request.Size(SigmaKm, Unit.Metre),
            request.Size(SigmaSetup, Unit.Metre)
        );
        Section[] open = [.. Files.SelectMany(file => file.Sections).Where(section => double.IsNaN(section.Sigma))];
        bool given = (each ?? perKm ?? perSetup) is not null;
        SigmasAreGuessed = !given && open.Length > 0;
        if (!given)
            (each, perKm, perSetup) =
                open.Any(s => s.Length > 0) ? (null, 0.001, null)
                : open.Any(s => s.Setups > 0) ? (null, null, 0.0003)
                : ((double?)0.001, (double?)null, (double?)null);
        string rule =
            each is { } sigma ? $"{Millimetres(sigma)} for each line"
            : perKm is { } km ? $"{Millimetres(km)} x sqrt(km)"
            : $"{Millimetres(perSetup!.Value)} x sqrt(set-ups)";
        result.Assumptions.Add(
            Entry.Of(
                "weights",
                "Sigmas",
                open.Length == 0 ? "as in the input"
                    : open.Length < Files.Sum(file => file.Sections.Count) ? $"as in the input, else {rule}"
                    : rule
            )
        );
        if (given && open.Length == 0)
            result.Warnings.Add($"Every line has a sigma of its own, so {rule} is not used.");
        if (SigmasAreGuessed)
            result.Warnings.Add(
                $"No precision was given, so {rule} is assumed. State yours with --sigma-km, --sigma-setup or --sigma."
            );
        foreach (List<Section> sections in Files.Select(file => file.Sections))
        {
            for (int i = 0; i < sections.Count; i++)
            {
                Section s = sections[i];
                if (!double.IsNaN(s.Sigma))
                    continue;
                sections[i] = (each ?? perKm * Math.Sqrt(s.Length / 1000) ?? perSetup * Math.Sqrt(s.Setups))
                    is > 0
                        and var own
                    ? s with
                    {
                        Sigma = own,
                    }
                    : throw s.File.Error(
                        s.Line,
                        $"the line {s.Name} has no {(perKm is null ? "number of set-ups" : "length")}, which its weight needs. Add it, or give --sigma."
                    );
            }
        }
    }
}
