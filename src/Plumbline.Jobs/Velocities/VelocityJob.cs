using Plumbline.Collocation;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>Station velocities to an Euler pole, dense velocities and strain rate.</summary>
internal sealed class VelocityJob()
    : Job(
        "velocity",
        "Velocities, Euler pole and strain rate",
        "STATIONS",
        "Station velocities in mm/yr: a table, or a psvelo, GLOBK or PBO file.",
        "plumbline velocity stations.vel --grid 0.25 -o velocities.tif -o report.html"
    )
{
    private static readonly OptionSpec Method = OptionSpec.Choice(
        "--method",
        "coupled (the default) takes east and north as one field; separate, each on its own, with any --covariance and --estimate.",
        "coupled",
        "separate"
    );
    private static readonly OptionSpec BlocksFile = OptionSpec.File(
        "--blocks",
        "GeoJSON polygons, each with a rotation of its own and no correlation across its border."
    );
    private static readonly OptionSpec Compare = OptionSpec.Switch(
        "--compare",
        "Rank the methods on the check points, or on a seeded fifth of the stations."
    );

    public override IReadOnlyList<OptionSpec> Options =>
        [
            .. CommonOptions.Targets,
            VelocityTargets.RemoveRotation,
            CommonOptions.Check,
            CommonOptions.CheckSheet,
            CommonOptions.Save,
            Compare,
            Method,
            BlocksFile,
            .. CollocationSettings.Options.Except([CollocationSettings.Trend, CollocationSettings.Anisotropy]),
            .. CommonOptions.Tables,
        ];

    public override IReadOnlyList<string> Keys => ["check_rms_east", "check_rms_north", "check_coverage95"];

    public static NumberColumn Rate(string name, Func<int, double> value) => new(name, value, "mm/yr", 2);

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        var space = new CoordinateSpace(true, null, request.Crs());
        CollocationOptions options = CollocationSettings.Read(request, space, Unit.MillimetrePerYear);
        bool needsSeparate =
                options.Estimator != Estimator.Reml
                || options.Covariance is not (null or CovarianceFamily.None or CovarianceFamily.Matern52),
            isCoupled = request.Text(Method) is { } method ? method == "coupled" : !needsSeparate;
        if (isCoupled && needsSeparate)
            throw new UsageException(
                "The coupled method has one covariance, from matern52 potentials, estimated by REML. For others, give --method separate."
            );
        StationData data = StationData.Read(
            VelocityFile.Open(request.Inputs[0], request.Table),
            merges: true,
            space.Crs,
            result.Warnings
        );
        result.Assumptions.Add(Entry.Of("input", "Stations", data.Description));
        space.Describe(result);
        var blocks = new Blocks(
            request.File(BlocksFile) is { } file
                ?
                [
                    .. Outlines
                        .Read(file, space, data.At)
                        .Select(o => new Block(
                            o.Name,
                            [.. o.Rings.Select(r => r.East.Unwrap())],
                            [.. o.Rings.Select(r => r.North.Unwrap())]
                        )),
                ]
                : []
        );
        data = WithoutLoneStations(data, blocks, result);
        (bool wasProjected, bool removesRotation) = (
            !data.Rows.At.IsGeographic,
            request.Has(VelocityTargets.RemoveRotation)
        );
        var targets = new VelocityTargets(
            request,
            result,
            data.At,
            data.Rows.Records.Map,
            wasProjected,
            removesRotation
        );
        StationData? check = request.File(CommonOptions.Check) is { } known
            ? StationData.Read(
                VelocityFile.Open(known, _ => request.CheckTable()!),
                merges: false,
                space.Crs,
                result.Warnings
            )
            : null;
        if (check is not null)
            result.Assumptions.Add(Entry.Of("check", "Checked at", check.Description));

        var fit = new VelocityFit(data.Stations, blocks, isCoupled, options, control);
        for (
            int round = 0, fewest = data.Stations.Length * 4 / 5;
            options.RejectOutliers
                && round < 3
                && Vectors.Where(fit.Points.Length, i => !fit.Points[i].IsOutlier) is var kept
                && kept.Length < fit.Points.Length
                && kept.Length >= fewest;
            round++
        )
        {
            result.Warnings.Add(
                $"{Wording.Count(fit.Points.Length - kept.Length, "outlying station")} dropped from the fit: {Wording.List(data.Ids.Where((_, i) => fit.Points[i].IsOutlier))}."
            );
            data = WithoutLoneStations(data.Take(kept), blocks, result);
            fit = new(data.Stations, blocks, isCoupled, options, control);
        }
        result.Summary.Add(Entry.Of("stations", "Stations", data.Stations.Length) with { IsHeadline = true });
        result.Summary.Add(Entry.Of("method", "Method", isCoupled ? "coupled" : "separate"));
        result.Summary.Add(Entry.Of("estimate", "Covariance by", OptionSpec.Spell(options.Estimator)));
        VelocitySummary.AddModel(result, fit.Model);
        VelocitySummary.AddStations(result, fit, data, removesRotation);
        ScalarModel? vertical = FitVertical(data.Stations, options, result, control);
        if (check is not null)
            new VelocityCheck(fit.Model, check, data.HasSigmas, control).AddTo(result);
        if (request.Has(Compare))
            VelocityCheck.Compare(result, data, check, blocks, options, request.Seed, control);
        if (request.Text(CommonOptions.Save) is { } path)
            result.Attach(
                path,
                (
                    SavedVelocities.Of(fit.Model, vertical, space) with
                    {
                        WasProjected = wasProjected,
                        RemovesRotation = removesRotation,
                    }
                ).Write
            );
        targets.AddTo(result, fit.Model, vertical, control);
    }

    private static StationData WithoutLoneStations(StationData data, Blocks blocks, ResultBuilder result)
    {
        if (blocks.All.Length == 0)
            return data;
        int[] own = blocks.Of(data.At),
            lone =

            [
                .. Enumerable
                    .Range(0, own.Length)
                    .GroupBy(i => own[i])
                    .Where(block => block.DistinctBy(i => (data.Stations[i].Lon, data.Stations[i].Lat)).Count() < 2)
                    .SelectMany(block => block),
            ];
        if (lone.Length == own.Length)
            throw new PlumblineException("No block has two stations at different places, which a rotation needs.");
        if (lone.Length > 0)
            result.Warnings.Add(
                $"Alone in their blocks, which therefore get no rotation and no values: {Wording.List(lone.Select(i => $"{data.Ids[i]} in {blocks.NameOf(own[i])}"))}."
            );
        return data.Take([.. Enumerable.Range(0, own.Length).Except(lone)]);
    }

    private static ScalarModel? FitVertical(
        Station[] stations,
        CollocationOptions options,
        ResultBuilder result,
        RunControl control
    )
    {
        Station[] known = [.. stations.Where(s => double.IsFinite(s.Vu))];
        if (known.Length is > 0 and < 4)
            result.Warnings.Add(
                $"Only {Wording.Count(known.Length, "station")} with a vertical velocity, and a field needs 4, so there is none."
            );
        if (known.Length < 4)
            return null;
        ScalarFit fit = ScalarFit.Run(
            new(Station.Places(known), [.. known.Select(s => s.Vu)], [.. known.Select(s => s.Su)]),
            new()
            {
                Trend = Trend.Constant,
                Anisotropy = Anisotropy.None,
                Solver = options.Solver,
                Neighbours = options.Neighbours,
                Validate = options.Validate,
                RejectOutliers = options.RejectOutliers,
                AllowsRegional = false,
            },
            control
        );
        CovarianceParameters c = fit.Model.Covariance;
        result.Summary.Add(
            new(
                "vertical_stations",
                "Vertical field",
                known.Length,
                $"{Wording.Count(known.Length, "station")}; {(c.Length is { } length ? $"{OptionSpec.Spell(c.Family)}, {Entry.Amount(c.SignalSigma, "mm/yr")}, {Entry.Amount(length / 1000, "km")}" : "no signal, so their mean")}"
            )
        );
        result.Summary.Add(Entry.Of("loo_rms_up", "Leave-one-out RMS, up", fit.LeaveOneOutRms, "mm/yr"));
        result.Warnings.AddRange(fit.Notices.Select(warning => (Notice)$"Vertical velocities: {warning}"));
        return fit.Model;
    }
}
