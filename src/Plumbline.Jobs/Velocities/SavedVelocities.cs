using Plumbline.Collocation;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The saved model of <c>velocity</c>. Each station is lon, lat, ve, vn, se, sn and corr.</summary>
internal sealed record SavedVelocities(
    int PlumblineModel,
    string Command,
    SavedSpace Coordinates,
    VelocityCovariance Covariance,
    NeighbourCounts? Neighbours,
    Block[] Blocks,
    double[][] Stations,
    SavedField? Vertical,
    bool WasProjected = false,
    bool RemovesRotation = false
)
{
    public static SavedVelocities Of(VelocityModel model, ScalarModel? vertical, CoordinateSpace space) =>
        new(
            SavedModel.Format,
            "velocity",
            SavedSpace.Of(space),
            model.Covariance,
            NeighbourCounts.Of(model.Solution),
            model.Field.Blocks.All,
            [.. model.Field.Sorted.Select(s => new[] { s.Lon, s.Lat, s.Ve, s.Vn, s.Se, s.Sn, s.Corr })],
            vertical is null
                ? null
                : SavedField
                    .Of(
                        "surface",
                        vertical.Field.Sorted,
                        new(
                            new LegacySurface(vertical, vertical.Field.Sorted),
                            space,
                            FieldTerms.Values,
                            Unit.MillimetrePerYear,
                            2
                        ),
                        space,
                        null
                    )
                    .With(vertical)
        );

    public void Write(Stream stream) => SavedModel.Write(stream, this);

    public void Predict(InputFile file, Request request, ResultBuilder result, RunControl control)
    {
        request.Refuse("on a model of velocities", CommonOptions.Contours, CommonOptions.Smooth, GeoidModel.Option);
        Station[] stations =
        [
            .. Stations.Select(s =>
                s is [var lon, var lat, var ve, var vn, var se, var sn, var corr]
                && new Station(lon, lat, ve, vn, se, sn, corr) is { IsSound: true } station
                    ? station
                    : throw SavedModel.Damaged(file, "stations")
            ),
        ];
        if (
            stations.Length == 0
            || !Coordinates.Geographic
            || (WasProjected && Coordinates.Restore(file, request.Crs()).Crs is not { IsProjected: true })
            || !Covariance.IsSound
            || Neighbours is { IsSound: false }
        )
            throw SavedModel.Damaged(file, "covariance");
        if (
            Blocks.Any(b =>
                b is null
                || b.Lon.Length != b.Lat.Length
                || b.Lon.Zip(b.Lat)
                    .Any(ring => ring.First is not { Length: > 2 } || ring.First.Length != ring.Second?.Length)
            )
        )
            throw SavedModel.Damaged(file, "blocks");
        result.Assumptions.Add(
            Entry.Of(
                "model",
                "Model",
                $"{file.Name}, saved by 'velocity' from {Wording.Count(stations.Length, "station")}"
            )
        );
        Coordinates.Restore(file, request.Crs()).Describe(result);
        var targets = new VelocityTargets(
            request,
            result,
            Station.Places(stations),
            null,
            WasProjected,
            RemovesRotation || request.Has(VelocityTargets.RemoveRotation)
        );
        var model = new VelocityModel(
            new(stations, new(Blocks), Covariance.CurlFree is not null),
            Covariance,
            problem => NeighbourCounts.SolverFor(Neighbours, problem),
            control
        );
        VelocitySummary.AddModel(result, model);
        targets.AddTo(
            result,
            model,
            Vertical is null
                ? null
                : Vertical.Restore(file, Vertical.Observations(file), control) as ScalarModel
                    ?? throw SavedModel.Damaged(file, "vertical field"),
            control
        );
    }
}
