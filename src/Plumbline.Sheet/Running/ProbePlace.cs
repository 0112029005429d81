using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Sheet.Running;

/// <summary>The place at which the user asks for a result's values, as it is typed. It outlasts the result.</summary>
public sealed class ProbePlace
{
    public string East { get; set; } = "";

    public string North { get; set; } = "";

    /// <summary>The ellipsoidal height, which only a geoid has a use for.</summary>
    public string Height { get; set; } = "";

    internal static bool TakesHeight(Result result) => result.Command == "heights";

    /// <summary>The values here in one line, or why there are none. The result must have a probe.</summary>
    internal string Describe(Result result)
    {
        if (Number(East) is not { } east || Number(North) is not { } north)
            return result.Space is null ? "Type values to predict from." : "Type coordinates, or click a map.";

        try
        {
            List<Probed> values = [.. result.Probe!(east, north).Where(value => double.IsFinite(value.Value))];
            if (TakesHeight(result) && Number(Height) is { } height && values is [Probed undulation])
                values.Add(undulation with { Name = "Levelled height", Value = height - undulation.Value });
            return values.Count == 0 ? "No value here." : string.Join("; ", values.Select(Describe));
        }
        catch (PlumblineException e)
        {
            return e.Message;
        }
    }

    private static double? Number(string typed) => NumberText.Plain(typed.Trim().Replace(',', '.'));

    private static string Describe(Probed probed)
    {
        string value = Wording.Fixed(probed.Value, probed.Decimals);
        string sigma = probed.Sigma >= 0 ? $"± {Wording.Fixed(probed.Sigma, probed.Decimals)}" : "(no sigma)";
        return $"{probed.Name} {value} {sigma} {probed.Unit}".TrimEnd();
    }
}
