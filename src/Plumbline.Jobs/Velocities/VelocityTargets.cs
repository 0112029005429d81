using Plumbline.Collocation;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>What is asked of a velocity field: velocities and strain rates at points and on a grid.</summary>
internal sealed class VelocityTargets(
    Request request,
    ResultBuilder result,
    Locations data,
    ColumnMap? main,
    bool wasProjected,
    bool removesRotation
)
{
    public static readonly OptionSpec RemoveRotation = OptionSpec.Switch(
        "--remove-rotation",
        "Give velocities relative to the estimated rotation."
    );

    // The up velocity follows the two others, as PROJ wants it.
    private static readonly Band[] Bands =
    [
        .. (
            (IEnumerable<(string Name, string? Unit)>)
                [
                    .. Kinematics.Bands[..2],
                    ("vu", "mm/yr"),
                    .. Kinematics.Bands[2..4],
                    ("su", "mm/yr"),
                    .. Kinematics.Bands[4..],
                ]
        ).Select(band => new Band(band.Name, band.Unit, band.Unit is "mm/yr" or null ? 2 : 1)),
    ];

    private readonly GridPlan plan = GridPlan.Read(
        request,
        result.Space!,
        data,
        wasProjected ? result.Space!.Crs : null
    );
    private readonly TargetPoints? points = TargetPoints.Read(
        request,
        result.Log,
        result.Space!,
        data,
        main?.Has(Role.Lon) == true ? main : null
    );

    public void AddTo(ResultBuilder result, VelocityModel model, ScalarModel? vertical, RunControl control)
    {
        double[][] Predict(Locations at, RunControl part)
        {
            double[][] bands = model.Predict(at, removesRotation, part);
            (double[] up, double[] sigma) = ((ISurface?)vertical)?.Predict(at, part.Silent)
                ?? (Vectors.Build(at.Count, _ => double.NaN), Vectors.Build(at.Count, _ => double.NaN));
            return [.. bands[..2], up, .. bands[2..4], sigma, .. bands[4..]];
        }
        result.Assumptions.Add(
            new(
                "rotation_removed",
                "Velocities",
                removesRotation,
                $"in mm/yr, {(removesRotation ? "with the rotation removed" : "in the frame of the input")}; strain in nanostrain/yr, extension positive"
            )
        );
        result.Probe = (lon, lat) =>
            Predict(new([lon], [lat], true), default) is var v
                ?
                [
                    .. new[] { ("East", 0), ("North", 1), ("Up", 2) }.Select(c => new Probed(
                        c.Item1,
                        v[c.Item2][0],
                        v[3 + c.Item2][0],
                        "mm/yr",
                        2
                    )),
                ]
                : [];
        if (points is not null)
        {
            double[][] found = Predict(points.At, control);
            result.Tables.Insert(
                0,
                points.ToTable(
                    "Velocities and strain rates at the new points",
                    Bands.Select((band, b) => new NumberColumn(band.Name, found[b], band.Unit, band.Decimals))
                )
            );
            if (Vectors.Where(points.At.Count, i => double.IsNaN(found[0][i])) is [_, ..] gaps)
                result.Warnings.Add(
                    $"No value, as they lie in a block without stations: {Wording.List(gaps.Select(points.Points.Records.Id))}."
                );
        }
        BandSource source = (at, progress, token) =>
            [.. Predict(at, new(progress, token)).Select(band => band.Freeze())];
        plan.Compute(Bands, GridKind.Velocity, source, control)?.AddTo(result, besidePoints: points is not null);
        Dictionary<string, Grid> Sample(int nodes) =>
            Bands.Zip(plan.Overview(nodes, source, control)).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        result.Figures.Insert(0, () => VelocityFigures.OfField(Sample(17), Sample(110), model, result.Space!));
    }
}
