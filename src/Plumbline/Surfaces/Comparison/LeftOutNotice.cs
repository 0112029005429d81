using System.Text.Json;

namespace Plumbline.Surfaces.Comparison;

/// <summary>Tells why an entrant of a comparison could not be fitted.</summary>
internal static class LeftOutNotice
{
    /// <summary>For a method or an estimator, which is named in lower case with hyphens.</summary>
    public static Notice Of(Enum entrant, PlumblineException cause) =>
        Of(JsonNamingPolicy.KebabCaseLower.ConvertName(entrant.ToString()), cause);

    public static Notice Of(string entrant, PlumblineException cause) =>
        new("left-out-of-comparison", $"'{entrant}' is left out of the comparison: {cause.Message}");
}
