using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>The words for what a field holds.</summary>
/// <param name="ValueName">The name of its column and band.</param>
internal sealed record FieldTerms(string ValueName)
{
    /// <summary>Of <c>surface</c>, which does not know what its values are.</summary>
    public static FieldTerms Values { get; } = new("value") { MapTitle = "Surface" };

    /// <summary>Of <c>heights</c>.</summary>
    public static FieldTerms Undulations { get; } =
        new("undulation")
        {
            Kind = FieldKind.Undulations,
            MapTitle = "Undulation N = h - H",
            GridSubject = "the undulation N = h - H",
            GridKind = GridKind.Geoid,
            DataLabel = "Benchmarks",
            PointsLabel = "Benchmarks",
            PointsTitle = "Benchmarks",
            Coverer = "geoid model or the method",
        };

    /// <summary>Of <c>volume</c>: the ground above its base.</summary>
    public static FieldTerms Depths { get; } =
        new("depth")
        {
            MapTitle = "Cut and fill",
            MapRemark = "The ground above its base is positive, and that below it negative.",
            GridSubject = "the ground's height above its base",
            Palette = Palette.Diverging,
            Coverer = "base or the method",
        };

    /// <summary>The name, to start a sentence with.</summary>
    public string Caption => Capitalised(ValueName);

    /// <summary>What a table of such values holds.</summary>
    public FieldKind Kind { get; private init; } = FieldKind.Values;

    public string MapTitle { get; private init; } = Capitalised(ValueName);

    /// <summary>A sentence for the caption of the map.</summary>
    public string MapRemark { get; private init; } = "";

    public Palette Palette { get; private init; } = Palette.Values;

    /// <summary>Completes "A grid of".</summary>
    public string GridSubject { get; private init; } = $"{ValueName}s";

    public GridKind GridKind { get; private init; } = GridKind.Plain;

    /// <summary>The observations as a whole.</summary>
    public string DataLabel { get; private init; } = "Data";

    /// <summary>The observations where they are counted.</summary>
    public string PointsLabel { get; private init; } = "Points";

    /// <summary>The title of their table.</summary>
    public string PointsTitle { get; private init; } = "Data points";

    /// <summary>Completes "outside what the ... covers".</summary>
    public string Coverer { get; private init; } = "method";

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
