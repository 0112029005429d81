using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Volumes;

namespace Plumbline.Jobs.Volumes;

/// <summary>The base of <c>--base</c>, read but not yet fitted.</summary>
/// <param name="Fit">Makes it.</param>
/// <param name="Sites">The positions that it rests on; null where it reaches as far as the survey.</param>
internal sealed record BaseInput(Func<RunControl, FittedBase> Fit, Locations? Sites = null)
{
    private const string RimWord = "boundary";

    /// <summary>In metres. No benchmark is known as badly as this, so a bare number of this size is a slip.</summary>
    private const double AbsurdDatumSigma = 1;

    public static readonly OptionSpec Option = new(
        "--base",
        "LEVEL|FILE|boundary",
        "What to measure against: a level, the points of another survey, a design (triangles in LandXML or DXF, or a grid), "
            + "or the ground along the boundary."
    )
    {
        IsInput = true,
    };
    public static readonly OptionSpec ColumnsOption = new(
        "--base-columns",
        "LIST",
        "Like --columns, for the points of --base."
    );
    public static readonly OptionSpec Sheet = new("--base-sheet", "NAME", "Like --sheet, for the points of --base.");
    public static readonly OptionSpec Breaklines = OptionSpec.File(
        "--base-breaklines",
        "Like --breaklines, for the points of --base."
    );
    public static readonly OptionSpec IsDesign = OptionSpec.Switch(
        "--base-is-design",
        "The points of --base are a design: join them by plane triangles, which have no error."
    );
    private static readonly OptionSpec DatumSigma = new(
        "--datum-sigma",
        "SIGMA",
        "The sigma of an error in height that the whole survey shares against its base, such as 10mm (default 0)."
    );

    public static OptionSpec[] Options => [Option, ColumnsOption, Sheet, Breaklines, IsDesign, DatumSigma];

    private static OptionSpec[] OfPoints => [ColumnsOption, Sheet, Breaklines, IsDesign];

    public static void Require(Request request)
    {
        if (!request.Has(Option))
            throw new UsageException(
                $"Say what to measure against, with {Option.Name}: a level, a file, or '{RimWord}'."
            );
    }

    public static BaseInput Read(Request request, FieldInput input, InputLog log)
    {
        BaseInput own = WithoutDatum(request, input, log);
        if (input.Unit is null || input.Unit == Unit.Metre)
            request.RefuseBareFrom(DatumSigma, AbsurdDatumSigma);
        double sigma = request.Size(DatumSigma, VolumeUnits.HeightUnit(input.Space, input.Unit), mayBeZero: true) ?? 0;
        FittedBase Fit(RunControl control)
        {
            FittedBase fitted = own.Fit(control);
            return fitted with { Base = fitted.Base with { DatumSigma = sigma } };
        }
        return own with { Fit = Fit };
    }

    /// <summary>The ground that both the survey and its base cover, for a run without a boundary.</summary>
    public FieldExtent SharedExtent(FieldSite site, InputLog log)
    {
        Boundary hull = FieldExtent.HullOf(site.Data);
        log.Assume(
            "boundary",
            "Boundary",
            Sites is null
                ? "the concave hull of the points"
                : "what the concave hulls of the points and of the base share"
        );
        Boundary shared = (Sites is null ? hull : hull.Intersect(FieldExtent.HullOf(Sites)))
            ?? throw new PlumblineException(
                new Notice("outside-coverage", "The survey and its base have no ground in common.")
                {
                    Remedy = "Check that both are in the same coordinates.",
                }
            );
        return FieldExtent.Of([new(FieldExtent.HullWord, shared)]);
    }

    private static BaseInput WithoutDatum(Request request, FieldInput input, InputLog log)
    {
        string text = request.Text(Option)!.Trim();
        if (text == RimWord)
        {
            request.Refuse($"with {Option.Name} {RimWord}", [.. OfPoints, DatumSigma]);
            log.Assume("base", "Base", "plane triangles between the heights of the ground along the boundary");
            return new(_ => new(VolumeBase.Rim, "a base that spans the boundary") { IsRim = true });
        }
        if (Request.Metres(text) is not { } metres)
            return OfFile(request, request.File(Option)!, input, log);

        request.Refuse("with a level", OfPoints);
        Unit unit = VolumeUnits.HeightUnit(input.Space, input.Unit);
        double level = NumberText.Plain(text) ?? metres / unit.Factor;
        string phrase = $"the level {level:G10} {unit.Name}";
        log.Assume("base", "Base", phrase);
        return new(_ => new(VolumeBase.Level(level), phrase));
    }

    private static BaseInput OfFile(Request request, InputFile file, FieldInput input, InputLog log)
    {
        if (GridFormats.Recognise(file))
            return OfGrid(request, file, input, log);

        List<Notice> warnings = [];
        LineSet? shapes = LineSet.FacesOf(file, warnings);
        if (shapes?.In(input.Space, input.At, input.Unit, warnings).ToMesh() is not { } mesh)
            return BaseSurvey.Read(request, file, input, log);

        request.Refuse("with a base of triangles", ColumnsOption, Sheet, Breaklines);
        log.Notices.AddRange(warnings);
        log.Assume(
            "base",
            "Base",
            $"{file.Name}, {Wording.Count(mesh.Triangles.Count, "triangle")}, taken as exact; {shapes.Note}"
        );
        return OfMesh(file, mesh);
    }

    public static BaseInput OfMesh(InputFile file, TriangleMesh mesh) =>
        new(_ => new(VolumeBase.Design(mesh), file.Name), mesh.Vertices.Locations);

    /// <summary>A grid that names its unit is read in metres, and any other is taken to have that of the survey.</summary>
    private static BaseInput OfGrid(Request request, InputFile file, FieldInput input, InputLog log)
    {
        request.Refuse("with a grid", ColumnsOption, Sheet, Breaklines);
        (Grid grid, string description) = new GridAdoption(file, input.Space, input.Site.Data).Read(new(), log.Notices);
        double unit = GridFormats.NamesUnit(file) ? VolumeUnits.HeightUnit(input.Space, input.Unit).Factor : 1;
        log.Assume("base", "Base", $"{description}; bilinear, and taken as exact");
        return new(_ =>
            new(VolumeBase.Design(new Grid(grid.Geometry, grid.Values.Select(height => height / unit))), file.Name)
        );
    }
}
