using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>A fitted surface with what is needed to present it.</summary>
/// <param name="Surface">The surface.</param>
/// <param name="Space">Its coordinates.</param>
/// <param name="Terms">What its values are called.</param>
/// <param name="Unit">Their unit, if it is known.</param>
/// <param name="Decimals">How many are worth showing.</param>
internal sealed record Field(Surface Surface, CoordinateSpace Space, FieldTerms Terms, Unit? Unit, int Decimals)
{
    /// <summary>An error or a sigma is not known to more significant digits than these.</summary>
    public const int ErrorDigits = 2;

    /// <summary>A ten-thousandth in a logarithm is that share of the value.</summary>
    private const int DecimalsOfLogarithm = 4;

    /// <summary>The lines that it follows.</summary>
    public IReadOnlyList<Breakline> Breaklines { get; init; } = [];

    /// <summary>The surface of the method itself, without any geoid model or transformation around it.</summary>
    public Surface Core => CoreOf(Surface);

    /// <summary>The surface of the values, if they were fitted in their logarithms.</summary>
    public LogSurface? Logarithmic => ((Surface as HybridGeoid)?.Correction ?? Surface) as LogSurface;

    /// <summary>The field of the logarithms if those were fitted, and else this one.</summary>
    public Field AsFitted =>
        Logarithmic is { } log ? new(log.Logarithms, Space, new("logarithm"), Unit: null, DecimalsOfLogarithm) : this;

    /// <summary>Whether it has a value at any position. It has not if a covariate is only a column.</summary>
    public bool IsKnownEverywhere =>
        Core is not CollocationModel model || model.Covariates.All(covariate => covariate.Grid is not null);

    /// <summary>The positions that it was fitted to.</summary>
    public Locations Data => Surface.Data.Locations;

    public string? UnitName => Unit?.Name;

    /// <inheritdoc cref="Core"/>
    public static Surface CoreOf(Surface surface) =>
        surface switch
        {
            HybridGeoid geoid => CoreOf(geoid.Correction),
            LogSurface log => log.Logarithms,
            _ => surface,
        };

    /// <summary>A column in the unit of the values.</summary>
    public NumberColumn Column(string name, Func<int, double> value) => new(name, value, UnitName, Decimals);

    /// <summary>An error or a sigma, with its unit.</summary>
    public string Amount(double value) => Entry.Amount(value, UnitName, ErrorDigits);

    /// <summary>A clause that tells how large some sigmas are; empty if all are NaN.</summary>
    public string SigmaRange(int count, Func<int, double> sigma)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        for (int i = 0; i < count; i++)
        {
            double value = sigma(i);
            least = double.MinNumber(least, value);
            most = double.MaxNumber(most, value);
        }

        if (least > most)
            return "";
        if (Amount(least) == Amount(most))
            return $", with a sigma of {Amount(most)}";
        return $", with sigmas from {Wording.Number(least, ErrorDigits)} to {Amount(most)}";
    }

    /// <summary>The value at one place, for a front end that asks point by point.</summary>
    public Probed[] Probe(double east, double north)
    {
        Prediction found = Surface.Predict(new Locations([east], [north], Data.IsGeographic))[0];
        return [new(Terms.Caption, found.Value, found.Sigma, UnitName, Decimals)];
    }
}
