using Plumbline.Collocation;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Design;

/// <summary>Says which marks are worth measuring again, and where new ones are needed.</summary>
internal sealed class DesignJob()
    : Job(
        "design",
        "Where should the marks be?",
        "POINTS",
        "A table of marks with their values, such as the displacements that deform writes.",
        "plumbline design subsidence.csv --noise-sigma 1mm --keep-boundary -o marks.csv -o report.html"
    )
{
    public static readonly OptionSpec Boundary = OptionSpec.File(
        "--boundary",
        "The region, as GeoJSON polygons or a table of its corners. By default it is the marks' convex hull."
    );

    private static readonly OptionSpec Method = OptionSpec.Choice(
        "--method",
        "sampling (the default) thins and fills a subsidence network; variance adds marks where sigma falls most; control picks control points from a dense survey; progressive densifies a measured grid.",
        "sampling",
        "variance",
        "control",
        "progressive"
    );

    public override IReadOnlyList<OptionSpec> Options =>
        [
            Method,
            .. SamplingMethod
                .Options.Concat(CollocationDesigns.VarianceOptions)
                .Concat(CollocationDesigns.ControlOptions)
                .Append(ProgressiveMethod.Threshold)
                .Distinct(),
            CommonOptions.Crs,
            .. CommonOptions.Tables,
        ];

    public override IReadOnlyList<string> Keys =>
        ["order", "parameters", "cells_per_side", "redundancy_before", "redundancy_after"];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        string method = request.Text(Method) ?? "sampling";
        OptionSpec[] own = method switch
        {
            "sampling" => SamplingMethod.Options,
            "variance" => CollocationDesigns.VarianceOptions,
            "control" => CollocationDesigns.ControlOptions,
            _ => [ProgressiveMethod.Threshold],
        };
        request.Refuse(
            $"with --method {method}",
            [.. Options.Except([.. own, Method, CommonOptions.Crs, .. CommonOptions.Tables])]
        );
        bool covarianceIsGiven =
            request.Has(CollocationSettings.Covariance)
            && request.Has(CollocationSettings.SignalSigma)
            && request.Has(CollocationSettings.Length)
            && request.Has(CollocationSettings.NoiseSigma);
        FieldData data = FieldData.Read(
            request.Table(request.Inputs[0]),
            new(method == "variance" && covarianceIsGiven ? FieldKind.OptionalValues : FieldKind.Values)
            {
                Crs = request.Crs(),
            },
            result.Warnings
        );
        data.Points.WarnOfMistakenAxes(request.Crs(), result.Warnings);
        result.Assumptions.Add(Entry.Of("input", "Marks", data.Points.Records.Description));
        result.UseSpace(CoordinateSpace.Of(data.Points, request.Crs()));
        result.Summary.Add(Entry.Of("design_method", "Design", method));
        var site = new DesignSite(data, request, result);
        if (method == "sampling")
            SamplingMethod.Run(site, control);
        else if (method == "variance")
            CollocationDesigns.ByVariance(site, control);
        else if (method == "control")
            CollocationDesigns.OfControl(site, control);
        else
            ProgressiveMethod.Run(site);
    }
}

/// <summary>What every method of <c>design</c> starts from, and how its answer is put.</summary>
internal sealed record DesignSite(FieldData Data, Request Request, ResultBuilder Result)
{
    public Locations At => Data.Points.At;

    public ScalarData Observations => new(At, Data.Values, Data.Sigmas);

    public string Amount(double value) => Entry.Amount(value, Data.Unit?.Name, 2);

    public NumberColumn Column(string name, Func<int, double> value) => new(name, value, Data.Unit?.Name, -3);

    public Area Region(PrincipalAxes axes)
    {
        if (Request.File(DesignJob.Boundary) is not { } file)
            return Area.HullOf(axes.ToPlane(At));
        Locations[] rings = GeoJsonReader.Recognises(file)
            ? [.. Outlines.Read(file, Result.Space!, At).SelectMany(outline => outline.Rings)]
            : [Places(file).At];
        var area = new Area(rings.Select(axes.ToPlane));
        Sites marks = axes.ToPlane(At);
        int inside = Vectors.Where(marks.Count, i => area.Contains(marks.X[i], marks.Y[i])).Length;
        Result.Assumptions.Add(Entry.Of("boundary", "Region", $"{file.Name}, with {inside:N0} of the marks inside"));
        return inside > 0
            ? area
            : throw file.Error($"no mark lies inside this boundary. Is it in the marks' coordinates?");
    }

    /// <summary>A further file of positions.</summary>
    public TargetPoints Places(InputFile file)
    {
        ColumnMap map = Request.Table(file, CommonOptions.AtColumns);
        if (map.IsBlank)
            ColumnGuess.Targets(map, At, Data.Points.Records.Map, null);
        PointSet points = PointSet.Read(
            map,
            PointSet.TakePosition(map, At.IsGeographic, Result.Space!.Crs),
            [],
            [],
            Result.Warnings
        );
        return new(points, Result.Space.Adopt(points));
    }

    /// <summary>Adds the table of the marks and then the new ones, their counts, and their map.</summary>
    public Locations AddPoints(
        MarkStatus[] status,
        Locations added,
        string[]? addedIds,
        Column[] columns,
        params Layer[] beneath
    )
    {
        var all = new Locations([.. At.East, .. added.East], [.. At.North, .. added.North], At.IsGeographic);
        HashSet<string> taken = [.. Enumerable.Range(0, At.Count).Select(Data.Points.Records.Id)];
        addedIds ??=
        [
            .. Enumerable
                .Range(1, int.MaxValue - 1)
                .Select(k => $"new{k}")
                .Where(id => !taken.Contains(id))
                .Take(added.Count),
        ];
        Column[] impacts =
        [
            .. ((string[])["impact_before", "impact_after"])
                .Where(name => columns.All(column => column.Name != name))
                .Select(name => new NumberColumn(name, _ => double.NaN)),
        ];
        Result.Tables.Insert(
            0,
            OutputTable.OfPoints(
                "points",
                "Marks",
                i => i < At.Count ? Data.Points.Records.Id(i) : addedIds[i - At.Count],
                all,
                [new TextColumn("status", i => OptionSpec.Spell(status[i])), .. columns, .. impacts]
            ) with
            {
                IsNotable = i => status[i] == MarkStatus.Add,
                Source = Data.Points.Source,
            }
        );
        Result.Summary.InsertRange(
            1,
            new[]
            {
                ("kept", "Marks kept", MarkStatus.Keep),
                ("dropped", "Marks dropped", MarkStatus.Drop),
                ("added", "Marks added", MarkStatus.Add),
            }.Select(kind =>
                Entry.Of(kind.Item1, kind.Item2, status.Count(s => s == kind.Item3)) with
                {
                    IsHeadline = true,
                }
            )
        );
        (double X, double Y)[] Of(MarkStatus kind) =>
            Result.Space!.Plot(all.Take(Vectors.Where(status.Length, i => status[i] == kind)), At.Bounds());
        Result.Figures.Insert(0, () =>
            [
                Result.Space!.Map(
                    "The design",
                    "Which marks to keep, which are not needed, and where to set new ones.",
                    At.Bounds(),
                    [
                        .. beneath,
                        new PointLayer("Drop", Of(MarkStatus.Drop), Ink.Faint),
                        new PointLayer("Outlier", Of(MarkStatus.Outlier), Ink.Dark, Marker.Cross),
                        new PointLayer("Keep", Of(MarkStatus.Keep), Ink.Main),
                        new PointLayer("Add", Of(MarkStatus.Add), Ink.Alert, Marker.Triangle),
                    ]
                ),
            ]
        );
        return all;
    }

    public LineLayer Lines(
        string name,
        PrincipalAxes axes,
        IEnumerable<(double X, double Y)[]> lines,
        Ink ink,
        double width
    ) =>
        new(
            name,
            [.. lines.Select(line => new Polyline(Result.Space!.Plot(axes.FromPlane(line), At.Bounds())))],
            ink,
            width
        );
}
