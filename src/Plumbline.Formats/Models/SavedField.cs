using System.Text.Json.Serialization;
using Plumbline.Collocation;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Formats.Models;

/// <summary>
/// A scalar field as saved. A collocation has a <paramref name="Covariance"/>, and any other surface a
/// <paramref name="Method"/>, by which it is fitted again.
/// </summary>
/// <param name="PlumblineModel">The format.</param>
/// <param name="Command">"surface", or "heights" for a hybrid geoid.</param>
/// <param name="Coordinates">The coordinates.</param>
/// <param name="Unit">The unit of the values, if it is known.</param>
/// <param name="Decimals">How many of theirs are worth showing.</param>
/// <param name="Trend">The trend of a collocation.</param>
/// <param name="Covariance">Its covariance.</param>
/// <param name="Widening">The factor on its sigmas.</param>
/// <param name="Plausible">The covariances that its sigmas are averaged over.</param>
/// <param name="East">The eastings or longitudes.</param>
/// <param name="North">The northings or latitudes.</param>
/// <param name="Values">The values. With a geoid model, they are what is left of N after it.</param>
/// <param name="Sigmas">Their stated sigmas.</param>
/// <param name="Geoid">The geoid model.</param>
/// <param name="Neighbours">The counts of the neighbours solver; null for the exact one.</param>
/// <param name="Method">Any other method than collocation.</param>
/// <param name="Lines">The contour line of each observation, for such a method.</param>
/// <param name="Terms">The terms of a trend that were chosen one by one, such as x2y. From format 2.</param>
/// <param name="Variation">How it follows the ground. From format 2.</param>
/// <param name="Weights">The share of its weight that each observation keeps. From format 2.</param>
/// <param name="Covariates">The covariates of the trend. From format 2.</param>
/// <param name="Breaklines">The breaklines. From format 2.</param>
/// <param name="Sides">For a collocation between those, what it has beside its covariance. From format 2.</param>
/// <param name="Logarithmic">Whether the values, their sigmas and the covariance are those of natural logarithms. From format 2.</param>
internal sealed record SavedField(
    int PlumblineModel,
    string Command,
    SavedSpace Coordinates,
    SavedUnit? Unit,
    int Decimals,
    SavedTrend Trend,
    SavedCovariance? Covariance,
    double Widening,
    SavedAlternative[] Plausible,
    double[] East,
    double[] North,
    double[] Values,
    double[]? Sigmas,
    SavedGeoid? Geoid,
    SavedNeighbours? Neighbours = null,
    SavedMethod? Method = null,
    int[]? Lines = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string[]? Terms = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SavedVariation? Variation = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[]? Weights = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SavedCovariate[]? Covariates = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SavedBreakline[]? Breaklines = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SavedSides? Sides = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Logarithmic = false
)
{
    public const string SurfaceCommand = "surface";

    public const string HeightsCommand = "heights";

    private const int MostDecimals = 12;

    /// <summary>The record of any surface.</summary>
    /// <exception cref="PlumblineException">The format cannot hold it.</exception>
    public static SavedField Of(Surface surface, SavedSpace coordinates, Unit? unit, int decimals)
    {
        SavedField Observing(ScalarData data) => OfObservations(data, coordinates, unit, decimals);

        return surface switch
        {
            CollocationModel model => Observing(model.KeptData).With(model.Define()),
            BreaklineModel model => Observing(model.Data).With(model.Define()),
            LogSurface { Logarithms: not (LogSurface or HybridGeoid) } log => Of(
                log.Logarithms,
                coordinates,
                unit,
                decimals
            ) with
            {
                PlumblineModel = SavedModel.SecondFormat,
                Logarithmic = true,
            },
            PlainSurface plain => Observing(plain.Data).With(plain),
            HybridGeoid { Correction: not HybridGeoid } geoid => Of(geoid.Correction, coordinates, unit, decimals)
                .With(geoid),
            _ => throw SavedModel.CannotHold($"this {surface.GetType().Name}"),
        };
    }

    /// <summary>The same with the units of the covariates that are columns.</summary>
    public SavedField WithUnitsOf(IReadOnlyList<CovariateColumn> columns)
    {
        SavedCovariate WithUnit(SavedCovariate saved) =>
            saved with
            {
                Unit = SavedUnit.Of(columns.FirstOrDefault(column => column.Name == saved.Name)?.Unit),
            };
        return this with { Covariates = Covariates is null ? null : Array.ConvertAll(Covariates, WithUnit) };
    }

    /// <summary>The covariates that a table of targets must have. Each is yet to be found in that.</summary>
    public CovariateColumn[] CovariateColumns(InputFile file) =>
        [
            .. (Covariates ?? [])
                .Where(saved => saved.Grid is null)
                .Select(saved => new CovariateColumn(saved.Name, Column: -1, saved.Unit?.Restore(file))),
        ];

    public void Write(Stream stream) => SavedModel.Write(stream, this);

    /// <summary>The observations and how to make their surface, once all of that is found sound.</summary>
    public SurfaceRecipe Unpack(InputFile file)
    {
        ScalarData data = Observations(file);
        bool hasOneMethod = (Covariance is null) != (Method is null);
        if (!hasOneMethod || Decimals is < 0 or > MostDecimals || Plausible.Any(member => member is null))
            throw SavedModel.Damaged(file, "covariance");

        SurfaceRecipe recipe = RecipeFor(file, data);
        data.Validate();
        return Logarithmic ? recipe.OfLogarithms() : recipe;
    }

    private static SavedField OfObservations(ScalarData data, SavedSpace coordinates, Unit? unit, int decimals)
    {
        if (data.HasCorrelatedNoise)
            throw SavedModel.CannotHold("the correlations between its observations");

        return new(
            SavedModel.FirstFormat,
            SurfaceCommand,
            coordinates,
            SavedUnit.Of(unit),
            decimals,
            SavedTrend.None,
            Covariance: null,
            Widening: 1,
            Plausible: [],
            [.. data.Locations.East],
            [.. data.Locations.North],
            [.. data.Values],
            data.Sigmas?.ToArray(),
            Geoid: null
        );
    }

    private SavedField With(CollocationDefinition definition)
    {
        static SavedAlternative Saved(WeightedCovariance member) =>
            new(member.Weight, SavedCovariance.Of(member.Covariance));

        return this with
        {
            PlumblineModel = definition is { Terms: null, Variation: null, Weights: null, Covariates: [] }
                ? SavedModel.FirstFormat
                : SavedModel.SecondFormat,
            Terms = definition.Terms?.Select(term => term.ToString()).ToArray(),
            Covariates =
                definition.Covariates.Count == 0
                    ? null
                    :
                    [
                        .. definition.Covariates.Select(covariate =>
                            SavedCovariate.Of(covariate, definition.Data.Locations)
                        ),
                    ],
            Variation = SavedVariation.Of(definition.Variation),
            Weights = definition.Weights?.ToArray(),
            Trend = SavedModel.WordFor<SavedTrend>(definition.Trend),
            Covariance = SavedCovariance.Of(definition.Covariance),
            Widening = definition.Widening,
            Plausible = [.. definition.Plausible.Select(Saved)],
            Neighbours = definition.Neighbours is int prediction ? new(definition.Predecessors, prediction) : null,
        };
    }

    private SavedField With(BreaklineDefinition definition) =>
        this with
        {
            PlumblineModel = SavedModel.SecondFormat,
            Covariance = SavedCovariance.Of(definition.Covariance),
            Breaklines = SavedBreakline.AllOf(definition.Breaklines),
            Sides = new(definition.SlopeSigma, definition.Calibration, definition.Steadiness, [.. definition.Blunders]),
        };

    private SavedField With(PlainSurface surface)
    {
        SavedMethod method = SavedMethod.Of(surface.Estimator);
        SavedBreakline[]? breaklines = SavedBreakline.AllOf(surface.Estimator.Breaklines);
        return this with
        {
            PlumblineModel = breaklines is null ? method.Format : SavedModel.SecondFormat,
            Method = method,
            Lines = surface.Data.Lines?.ToArray(),
            Breaklines = breaklines,
        };
    }

    private SavedField With(HybridGeoid geoid) =>
        this with
        {
            Command = HeightsCommand,
            Geoid = geoid.Model is { } model ? SavedGeoid.Of(model, geoid.Data.Locations) : null,
        };

    private ScalarData Observations(InputFile file)
    {
        int count = East.Length;
        int?[] lengths =
        [
            North.Length,
            Values.Length,
            Sigmas?.Length,
            Lines?.Length,
            .. (Covariates ?? []).Select(one => one?.Values.Length ?? 0),
        ];
        if (count == 0 || lengths.Any(length => length is not null && length != count))
            throw SavedModel.Damaged(file, "observations");

        var at = new Locations(East, North, Coordinates.Geographic);
        foreach (SavedCovariate covariate in (Covariates ?? []).DistinctBy(one => one.Name))
            at = at.WithAttribute(covariate.Name, covariate.Values);

        var data = new ScalarData(at, Values, Sigmas);
        return Lines is null ? data : data.WithLines(Lines);
    }

    private SurfaceRecipe RecipeFor(InputFile file, ScalarData data)
    {
        Breakline[] lines = SavedBreakline.RestoreAll(Breaklines, file, Coordinates.Geographic);
        if (lines.Length > 0 != (Sides is not null) && Method?.Method != SavedMethodName.Tin)
            throw SavedModel.Damaged(file, "breaklines");
        if (Method is not null)
            return SurfaceRecipe.Fitting(
                Method.Restore(file) with
                {
                    Breaklines = Method.Method == SavedMethodName.Tin ? lines : [],
                },
                data
            );
        if (Sides is null)
            return SurfaceRecipe.Restoring(Definition(file, data));

        var definition = new BreaklineDefinition(data, lines, Covariance!.Restore(file), Sides.SlopeSigma)
        {
            Calibration = Sides.Calibration,
            Steadiness = Sides.Steadiness,
            Blunders = Sides.Blunders,
        };
        return definition.FindFault() is null
            ? SurfaceRecipe.Restoring(definition)
            : throw SavedModel.Damaged(file, "covariance");
    }

    private CollocationDefinition Definition(InputFile file, ScalarData data)
    {
        var trend = SavedModel.MemberFor<Trend>(Trend, file, "covariance");
        PolynomialTerm Term(string? text) => PolynomialTerm.Read(text ?? "") ?? throw SavedModel.Damaged(file, "trend");

        var definition = new CollocationDefinition(data, trend, Covariance!.Restore(file))
        {
            Terms = Terms?.Select(Term).ToArray(),
            Covariates = Array.ConvertAll(Covariates ?? [], covariate =>
                covariate.Restore(file, Coordinates.Geographic)
            ),
            Variation = Variation?.Restore(),
            Weights = Weights,
            Widening = Widening,
            Plausible =
            [
                .. Plausible.Select(other => new WeightedCovariance(other.Weight, other.Covariance.Restore(file))),
            ],
            Neighbours = Neighbours?.Prediction,
            Predecessors = Neighbours?.Predecessors ?? 0,
        };
        return definition.FindFault() is null ? definition : throw SavedModel.Damaged(file, "covariance");
    }
}
