using System.Text.Json;

namespace Plumbline.Surfaces.Comparison;

/// <summary>Tells why an entrant of a comparison is not ranked.</summary>
internal static class LeftOutNotice
{
    /// <summary>For a method or an estimator, which is named in lower case with hyphens.</summary>
    public static Notice Of(Enum entrant, string cause) =>
        Of(JsonNamingPolicy.KebabCaseLower.ConvertName(entrant.ToString()), cause);

    public static Notice Of(string entrant, string cause) =>
        new("left-out-of-comparison", $"'{entrant}' is left out of the comparison: {cause}");
}
