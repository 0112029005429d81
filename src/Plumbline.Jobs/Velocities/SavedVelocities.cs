namespace Plumbline.Jobs.Velocities;

// TRANSITION
internal sealed record SavedVelocities(
    int PlumblineModel,
    string Command,
    SavedSpace Coordinates,
    SavedVelocities.Parameters Covariance,
    NeighbourCounts? Neighbours,
    SavedVelocities.Block[] Blocks,
    double[][] Stations,
    SavedField? Vertical,
    bool WasProjected = false,
    bool RemovesRotation = false
)
{
    public static SavedVelocities Of(VelocityField field, CoordinateSpace space, bool wasProjected)
    {
        VelocityDefinition d = field.Definition;
        VelocityCovariance c = d.Covariance;
        CollocationModel? up = d.Vertical;
        return new(
            SavedModel.Format,
            "velocity",
            SavedSpace.Of(space),
            new(Component.Of(c.East), Component.Of(c.North), c.CurlFreeShare, c.Widening),
            d.Counts,
            [
                .. d.Blocks.Select(b => new Block(
                    b.Name,
                    [.. b.Rings.Select(r => r.East.ToArray())],
                    [.. b.Rings.Select(r => r.North.ToArray())]
                )),
            ],
            [
                .. d.Stations.Select(s =>
                    new[]
                    {
                        s.Position.Longitude,
                        s.Position.Latitude,
                        s.East,
                        s.North,
                        s.Sigma.East,
                        s.Sigma.North,
                        s.Correlation,
                    }
                ),
            ],
            up is null ? null : SavedField.Of(up, SavedSpace.Of(space), Unit.MillimetrePerYear, 2),
            wasProjected,
            d.Frame == VelocityFrame.RotationRemoved
        );
    }

    public void Write(Stream stream) => SavedModel.Write(stream, this);

    public void Predict(InputFile file, Request request, ResultBuilder result, RunControl control)
    {
        request.Refuse("on a model of velocities", CommonOptions.Contours, CommonOptions.Smooth, GeoidInput.Option);
        if (Stations.Any(s => s is not [_, _, _, _, > 1e-9, > 1e-9, _]))
            throw SavedModel.Damaged(file, "stations");
        VelocityStation[] stations =
        [
            .. Stations.Select(s => new VelocityStation("", new(s[0], s[1]), s[2], s[3])
            {
                SigmaEast = s[4],
                SigmaNorth = s[5],
                Correlation = s[6],
            }),
        ];
        var covariance = new VelocityCovariance
        {
            East = Covariance.East.Restore(),
            North = Covariance.North.Restore(),
            CurlFreeShare = Covariance.CurlFree,
            Widening = Covariance.Widening,
        };
        var definition = new VelocityDefinition(stations, covariance)
        {
            Neighbours = Neighbours?.Prediction,
            Predecessors = Neighbours?.Predecessors ?? 0,
            Frame =
                RemovesRotation || request.Has(VelocitySettings.RemoveRotation)
                    ? VelocityFrame.RotationRemoved
                    : VelocityFrame.Input,
        };
        CoordinateSpace space = Coordinates.Restore(file, request.Crs());
        if (
            definition.FindFault() is not null
            || !Coordinates.Geographic
            || (WasProjected && space.Crs is not { IsProjected: true })
        )
            throw SavedModel.Damaged(file, "covariance");
        if (
            Blocks.Any(b =>
                b is null
                || b.Lon.Length == 0
                || b.Lon.Length != b.Lat.Length
                || b.Lon.Zip(b.Lat)
                    .Any(ring => ring.First is not { Length: > 2 } || ring.First.Length != ring.Second?.Length)
            )
        )
            throw SavedModel.Damaged(file, "blocks");
        result.Log.Assume(
            "model",
            "Model",
            $"{file.Name}, saved by 'velocity' from {Wording.Count(stations.Length, "station")}"
        );
        space.Describe(result);
        var targets = VelocityTargets.Read(
            request,
            result.Log,
            space,
            Locations.From(stations.Select(s => s.Position)),
            WasProjected ? space.Crs : null,
            null
        );
        SurfaceRecipe? data = Vertical?.Unpack(file);
        definition = definition with
        {
            Blocks =
            [
                .. Blocks.Select(b =>
                    CrustalBlock.FromRings(b.Name, b.Lon.Zip(b.Lat, (x, y) => new Locations(x, y, true)))
                ),
            ],
            Vertical = data is null
                ? null
                : data.Solve(control) as CollocationModel ?? throw SavedModel.Damaged(file, "vertical field"),
        };
        VelocityField field = VelocityField.Restore(definition, control.Progress, control.Cancellation);
        VelocityAnswer answer = targets.Answer(field, control);
        answer.AddOpening(result);
        VelocityModelSummary.AddTo(result, field);
        answer.AddClosing(result);
    }

    internal sealed record Block(string Name, double[][] Lon, double[][] Lat);

    internal sealed record Parameters(Component East, Component North, double? CurlFree, double Widening);

    internal sealed record Component(CovarianceFamily Family, double SignalSigma, double Length, double NoiseScale)
    {
        public static Component Of(ComponentCovariance c) => new(c.Family, c.SignalSigma, c.Length ?? 1, c.NoiseScale);

        public ComponentCovariance Restore() =>
            new()
            {
                Family = Family,
                SignalSigma = SignalSigma,
                Length = SignalSigma == 0 ? null : Length,
                NoiseScale = NoiseScale,
            };
    }
}
