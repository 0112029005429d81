using Plumbline.Formats.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>What <c>--transform log</c> asks of the values and of the other options.</summary>
internal static class LogInput
{
    public static void RequireSuitable(Request request, FieldData table)
    {
        request.Refuse("with logarithms", GeoidInput.Option);
        foreach (OptionSpec sigma in new[] { CollocationSettings.SignalSigma, CollocationSettings.NoiseSigma })
        {
            if (request.Has(sigma) && request.BareNumber(sigma) is null)
                throw request.Bad(sigma, "a share of the values without a unit, such as 0.1, with logarithms");
        }
        RequirePositive(table);
    }

    public static void RequirePositive(FieldData table)
    {
        int bad = Array.FindIndex(table.Values, value => !(value > 0));
        if (bad < 0)
            return;

        Notice notice = table.Points.File.Notice(
            "bad-value",
            table.Points.Records.Line(bad),
            $"the value {table.Values[bad]:G6} has no logarithm."
        );
        throw new PlumblineException(
            notice with
            {
                Remedy = $"{MethodSettings.Transform.Name} log needs values above zero.",
            }
        );
    }
}
