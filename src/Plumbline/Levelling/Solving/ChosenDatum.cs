namespace Plumbline.Levelling.Solving;

/// <summary>What holds a network in place, from what the user asks for and what the survey says of its marks.</summary>
/// <param name="Kind">Which kind of datum that comes to.</param>
/// <param name="Datum">The datum.</param>
internal sealed record ChosenDatum(DatumKind Kind, GraphDatum Datum)
{
    public static ChosenDatum Free { get; } = new(DatumKind.Free, GraphDatum.Free);
}
