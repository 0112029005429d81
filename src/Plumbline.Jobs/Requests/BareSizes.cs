using Plumbline.Formats;

namespace Plumbline.Jobs.Requests;

/// <summary>
/// Refuses a size that was typed without a unit and is absurd in the one that it would be taken in, as is 0.5 for 0.5mm.
/// The message names both spellings. A size with a unit is never refused here, so the user always has the last word.
/// </summary>
internal static class BareSizes
{
    public const string TooLarge = "far more than is usual";

    /// <summary>Refuses a bare number of metres that is this large or larger.</summary>
    public static void RefuseBareFrom(this Request request, OptionSpec option, double absurd)
    {
        if (request.BareNumber(option) >= absurd)
            throw request.UnitNeeded(option, "m", TooLarge, likely: "mm");
    }

    /// <summary>The error for a bare number whose unit is in doubt.</summary>
    /// <param name="request">The request.</param>
    /// <param name="option">The option.</param>
    /// <param name="taken">The unit that it would be taken in.</param>
    /// <param name="fault">What is wrong with it in that unit.</param>
    /// <param name="likely">The unit that was probably meant.</param>
    public static UsageException UnitNeeded(
        this Request request,
        OptionSpec option,
        string taken,
        string fault,
        string likely
    ) => UnitNeeded(option.Name, request.Text(option)!.Trim(), taken, fault, likely);

    /// <summary>The same error for one number of an option that has several.</summary>
    public static UsageException UnitNeeded(string option, string number, string taken, string fault, string likely)
    {
        string unspaced = taken.Replace(" ", "", StringComparison.Ordinal);
        return new(
            $"{option} {number} has no unit, and {number} {taken} is {fault}. "
                + $"Write {number}{likely}, or {number}{unspaced} if that is meant."
        );
    }
}
