using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Levelling;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Jobs.Levelling;

/// <summary>The files of <c>level</c> and <c>deform</c>, read.</summary>
/// <param name="Files">The levelling.</param>
/// <param name="ListedMarks">The marks of <c>--points</c>.</param>
/// <param name="Positions">Where marks are, by <c>--points</c> or else by the files.</param>
/// <param name="Space">The coordinates of those positions; null if nothing has columns or values for any.</param>
internal sealed record LevelInput(
    IReadOnlyList<LevelFile> Files,
    IReadOnlyList<LevelMark> ListedMarks,
    MarkPositions Positions,
    CoordinateSpace? Space
)
{
    public static LevelInput Read(Request request, LevelSettings settings, InputLog log)
    {
        LevelInput marksAlone = ReadMarks(request, settings, log);
        LevelFile[] files = ReadFiles(request, settings, marksAlone.ListedMarks, log);
        LevelInput input = (marksAlone with { Files = files }).WithPositionsOfFiles();
        IEnumerable<LevelLine> lines = files.SelectMany(file => file.Survey.Lines);
        log.Notices.AddRange(input.Positions.FindRemote(lines.SelectMany(line => new[] { line.From, line.To })));

        // Positions that only the files give are planar, and in metres.
        if (input.Space is not null || input.Positions.Ids.Count == 0)
            return input;

        var space = new CoordinateSpace(IsGeographic: false, Unit.Metre, request.Crs());
        space.Describe(log);
        return input with { Space = space };
    }

    /// <summary>The file and the line of it that a levelled line comes from.</summary>
    public (InputFile File, int Line) SourceOf(LevelLine line) =>
        (Files.First(file => file.Name == line.File).Source, line.LineNumber!.Value);

    /// <summary>A table of marks, with their coordinates if any are known.</summary>
    public OutputTable TableOfMarks(string name, string title, IReadOnlyList<string> ids, params Column[] columns)
    {
        if (Positions.Ids.Count > 0)
            return OutputTable.OfPoints(name, title, row => ids[row], Positions.Locate(ids), columns);
        return new(name, title, ids.Count, [new TextColumn("id", row => ids[row]), .. columns]);
    }

    private static LevelInput ReadMarks(Request request, LevelSettings settings, InputLog log)
    {
        if (request.File(LevelSettings.Points) is not { } file)
            return new(Files: [], ListedMarks: [], MarkPositions.None, Space: null);

        ReferenceSystem? crs = request.Crs();
        MarkFile marks = MarkFile.Read(
            request.Table(file, LevelSettings.PointsColumns),
            crs,
            settings.WeighsKnownHeights
        );
        CoordinateSpace? space = marks.Points is { } points ? CoordinateSpace.Of(points, crs) : null;
        log.Notices.AddRange(marks.Notices);
        if (marks.Points is { } placed && space?.Crs?.CheckArea(placed.At) is { } outside)
            log.Notices.Add(outside with { File = file.Name });
        space?.Describe(log);
        log.Assume("marks_file", "Marks", marks.Description);
        return new(Files: [], marks.Marks, marks.Positions, space);
    }

    private static LevelFile[] ReadFiles(
        Request request,
        LevelSettings settings,
        IEnumerable<LevelMark> listed,
        InputLog log
    )
    {
        // A number that the user has named anywhere is a mark, and no turning point.
        string[] named = [.. settings.FixedHeights.Keys, .. settings.DatumIds, .. listed.Select(mark => mark.Id)];
        var fieldBook = new FieldBookOptions
        {
            Marks = named,
            IsTurningPoint = settings.IsTurningPoint,
            Runs = settings.Runs,
        };
        LevelFile ReadFile(InputFile file) =>
            LevelFile.Read(file, new() { Table = request.TableOptions(file), FieldBook = fieldBook });

        LevelFile[] files = [.. request.Inputs.Select(ReadFile)];
        log.Notices.AddRange(files.SelectMany(file => file.Notices).Select(LevelAdvice.Reworded));
        log.Notices.AddRange(Slips(request, files));
        log.Assume("input", "Levelling", string.Join(". ", files.Select(file => file.Description)));
        return files;
    }

    /// <summary>The warnings about what the user may have mistyped.</summary>
    private static IEnumerable<Notice> Slips(Request request, LevelFile[] files)
    {
        bool fixLacksUnit = request.Texts(LevelSettings.Fix).Any(text => char.IsAsciiDigit(text[^1]));
        if (fixLacksUnit && Array.Find(files, file => file.IsInFeet) is { } inFeet)
        {
            const string Message = "The height differences are in feet, but --fix and all results are in metres.";
            yield return new("lines-in-feet", Message)
            {
                Remedy = "If a fixed height is in feet, write it as 100ft.",
                File = inFeet.Name,
            };
        }
        if (files.GroupBy(file => file.Name).FirstOrDefault(same => same.Count() > 1) is { Key: string name })
            yield return new("file-given-twice", $"{name} is given twice, and its lines count once.") { File = name };
    }

    /// <summary>Adds the planar positions that the files give, for the marks that have none yet.</summary>
    private LevelInput WithPositionsOfFiles()
    {
        bool AddsPosition(LevelMark mark) => mark.Position is not null && !Positions.Contains(mark.Id);

        IEnumerable<LevelMark> marks = Files.SelectMany(file => file.Survey.Marks);
        LevelMark[] placed = [.. marks.Where(AddsPosition).DistinctBy(mark => mark.Id)];
        if (placed.Length == 0 || Space is { IsGeographic: true })
            return this;

        Locations listed = Positions.Locate(Positions.Ids);
        double unit = Space?.MetresPerUnit ?? 1;
        PlanarPosition InUnit(PlanarPosition metres) => new(metres.Easting / unit, metres.Northing / unit);
        Locations added = Locations.From(placed.Select(mark => InUnit(mark.Position!.Value)));
        var all = new Locations(listed.East.Concat(added.East), listed.North.Concat(added.North), isGeographic: false);
        return this with { Positions = new([.. Positions.Ids, .. placed.Select(mark => mark.Id)], all) };
    }
}
