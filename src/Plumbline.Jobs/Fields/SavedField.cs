using Plumbline.Collocation;
using Plumbline.Heights;

namespace Plumbline.Jobs.Fields;

/// <summary>The saved model of <c>surface</c> and <c>heights</c>. With a geoid model, the values are what is left of N after it.</summary>
internal sealed record SavedField(
    int PlumblineModel,
    string Command,
    SavedSpace Coordinates,
    SavedUnit? Unit,
    int Decimals,
    Trend Trend,
    SavedField.Parameters? Covariance,
    double Widening,
    SavedField.Alternative[] Plausible,
    double[] East,
    double[] North,
    double[] Values,
    double[]? Sigmas,
    SavedField.Window? Geoid,
    NeighbourCounts? Neighbours = null,
    MethodOptions? Method = null,
    int[]? Lines = null
)
{
    public static SavedField Of(string command, ScalarData data, Field field, CoordinateSpace space, GeoidModel? geoid)
    {
        Grid? grid = geoid?.Cover(data.Locations);
        Window? window = grid?.Geometry is not { } g
            ? null
            : new(
                Path.GetFileName(geoid!.Name),
                g.IsGeographic,
                g.West,
                g.South,
                g.StepEast,
                g.StepNorth,
                g.Columns,
                g.Rows,
                [.. grid.Values.Select(value => double.IsNaN(value) ? (double?)null : value)]
            );
        return new(
            SavedModel.Format,
            command,
            SavedSpace.Of(space),
            SavedUnit.Of(field.Unit),
            field.Decimals,
            Trend.None,
            null,
            1,
            [],
            [.. data.Locations.East],
            [.. data.Locations.North],
            [.. data.Values],
            data.Sigmas?.ToArray(),
            window
        );
    }

    public SavedField With(ScalarModel model) =>
        this with
        {
            Trend = model.Field.Trend,
            Covariance = Parameters.Of(model.Covariance),
            Widening = model.Estimate.Widening,
            Plausible =
            [
                .. model.Estimate.Plausible.Select(member => new Alternative(
                    member.Weight,
                    Parameters.Of(member.Parameters)
                )),
            ],
            Neighbours = model.Neighbours,
        };

    public void Write(Stream stream) => SavedModel.Write(stream, this);

    /// <summary>The observations, once all of the model is found sound.</summary>
    public ScalarData Observations(InputFile file)
    {
        if (
            East.Length == 0
            || North.Length != East.Length
            || Values.Length != East.Length
            || (Sigmas?.Length ?? East.Length) != East.Length
            || (Lines?.Length ?? East.Length) != East.Length
        )
            throw SavedModel.Damaged(file, "observations");
        if (
            Covariance is null == Method is null
            || Method is { IsSound: false }
            || Neighbours is { IsSound: false }
            || Widening is not (>= 1 and < 100)
            || Decimals is < 0 or > 12
            || Plausible.Length > 100
            || Plausible.Any(member =>
                member
                    is not { Weight: > 0 and <= 1, Covariance.NoiseSigma: > 0 }
                        and not { Weight: > 0 and <= 1, Covariance.SignalSigma: > 0 }
            )
        )
        {
            throw SavedModel.Damaged(file, "covariance");
        }
        var data = new ScalarData(new(East, North, Coordinates.Geographic), Values, Sigmas);
        data.Validate();
        return data;
    }

    public ISurface Restore(InputFile file, ScalarData data, RunControl control) =>
        (ISurface?)Method?.Fit(data, Lines, control)
        ?? ScalarModel.Restore(
            data,
            Trend,
            new(Covariance!.Restore(file))
            {
                Widening = Widening,
                Plausible =
                [
                    .. Plausible.Select(member => new PlausibleCovariance(
                        member.Weight,
                        member.Covariance.Restore(file)
                    )),
                ],
            },
            Neighbours,
            control
        );

    public void Predict(InputFile file, Request request, ResultBuilder result, RunControl control)
    {
        request.Refuse("on a model that is not of velocities", VelocitySettings.RemoveRotation);
        ScalarData data = Observations(file);
        bool isGeoid = Command == "heights";
        Unit? unit = Unit?.Restore(file);
        result.Assumptions.Add(
            Entry.Of("model", "Model", $"{file.Name}, saved by '{Command}' from {Wording.Count(data.Count, "point")}")
        );
        Coordinates.Restore(file, request.Crs()).Describe(result);
        var targets = FieldTargets.Read(request, result.Log, result.Space!, data.Locations, null, unit);
        GeoidModel? geoid = RestoreGeoid(file, request, result, data.Locations);

        ISurface model = Restore(file, data, control);
        if (model is ScalarModel collocation)
            CollocationSummary.AddModel(result, new(data, new(collocation, [], [])), result.Space!, unit?.Name);
        else
            PlainMethods.Describe(result, Method!, (IPlainSurface)model, unit?.Name);
        FieldAnswer answer = targets.Predict(
            new(
                new LegacySurface(geoid is null ? model : new HybridGeoid(model, geoid.Lookup), data),
                result.Space!,
                isGeoid ? FieldTerms.Undulations : FieldTerms.Values,
                unit,
                Decimals
            ),
            control
        );
        answer.AddOpening(result);
        answer.AddClosing(result);
    }

    private GeoidModel? RestoreGeoid(InputFile file, Request request, ResultBuilder result, Locations data)
    {
        if (Geoid is not { } saved)
        {
            request.Refuse("on a model that was fitted without a geoid model", GeoidModel.Option);
            return null;
        }
        GridGeometry g = new GridHeader(
            saved.West,
            saved.South,
            saved.StepEast,
            saved.StepNorth,
            saved.Columns,
            saved.Rows,
            saved.Geographic
        ).ToGeometry(file);
        if (saved.Values.Length != (long)g.Columns * g.Rows)
            throw SavedModel.Damaged(file, "geoid model");
        var own = new GeoidModel(
            saved.Name,
            new(g, [.. saved.Values.Select(value => value ?? double.NaN)]),
            result.Space!
        );
        if (GeoidModel.Open(request, result, data) is not { } given)
        {
            result.Assumptions.Add(
                Entry.Of(
                    "geoid",
                    "Geoid model",
                    $"{saved.Name}, as saved with the model; --geoid gives the whole of it, for points beyond {g.West:G8}/{g.East:G8}/{g.South:G8}/{g.North:G8}"
                )
            );
            return own;
        }

        // The correction belongs to one model: on another it would give wrong heights without a sign.
        if (!own.Lookup(data).Zip(given.Lookup(data)).All(pair => Math.Abs(pair.First - pair.Second) < 2e-4))
        {
            throw new PlumblineException(
                $"{given.Name}: this is not the geoid model that {file.Name} was fitted with ({saved.Name}). Fit again with 'plumbline heights'."
            );
        }
        return given;
    }

    internal sealed record Parameters(
        CovarianceFamily Family,
        double SignalSigma,
        double? Length,
        double NoiseSigma,
        double AnisotropyRatio,
        double AnisotropyAzimuth,
        double RegionalSigma = 0,
        double? RegionalLength = null
    )
    {
        public static Parameters Of(CovarianceParameters c) =>
            new(
                c.Family,
                c.SignalSigma,
                c.Length,
                c.NoiseSigma,
                c.Anisotropy.Ratio,
                c.Anisotropy.Azimuth,
                c.RegionalSigma,
                c.RegionalLength
            );

        public CovarianceParameters Restore(InputFile file)
        {
            var anisotropy = new Anisotropy(AnisotropyRatio, AnisotropyAzimuth);
            SignalCovariance Term(CovarianceFamily family, double sigma, double? length) =>
                length is null
                    ? SignalCovariance.None
                    : StationaryCovariance.Create(family, sigma, length.Value, anisotropy);
            bool sound =
                new CollocationOptions
                {
                    Covariance = Family,
                    SignalSigma = SignalSigma,
                    Length = Length,
                    NoiseSigma = NoiseSigma,
                    Anisotropy = anisotropy,
                }.FindFault()
                is null;
            sound &=
                (RegionalSigma, RegionalLength, Length)
                    is
                        (0, null, _)
                        or
                        (> 1e-100 and < 1e100, > 1e-100 and < 1e100, not null);
            return sound && Family == CovarianceFamily.None == Length is null
                ? CovarianceParameters.Create(
                    SignalCovariance.Sum(
                        Term(Family, SignalSigma, Length),
                        Term(CovarianceFamily.Matern32, RegionalSigma, RegionalLength)
                    ),
                    NoiseSigma
                )
                : throw SavedModel.Damaged(file, "covariance");
        }
    }

    internal sealed record Alternative(double Weight, Parameters Covariance);

    /// <summary>The part of the geoid model around the benchmarks, row after row from the south.</summary>
    internal sealed record Window(
        string Name,
        bool Geographic,
        double West,
        double South,
        double StepEast,
        double StepNorth,
        int Columns,
        int Rows,
        double?[] Values
    );
}
