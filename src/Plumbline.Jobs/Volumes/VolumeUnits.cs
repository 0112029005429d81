using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Volumes;

/// <summary>The units that areas and volumes are given in: the square and the cube of that of the plan.</summary>
/// <param name="Area">The name of the first.</param>
/// <param name="Volume">The name of the second.</param>
/// <param name="Factor">What turns an area times a height into that.</param>
internal sealed record VolumeUnits(string Area, string Volume, double Factor)
{
    public static VolumeUnits Of(CoordinateSpace space, Unit? ofValues, InputLog log)
    {
        Unit plan = PlanUnit(space, ofValues);
        Unit height = HeightUnit(space, ofValues);
        string Taken(Unit unit, bool isNamed) => isNamed ? $"in {unit.Name}" : $"taken as {unit.Name}";

        string text =
            $"plan {Taken(plan, space.IsGeographic || space.Unit is not null)}, heights {Taken(height, ofValues is not null)}";
        VolumeUnits units =
            height.Quantity == Quantity.Length
                ? new($"{plan.Name}2", $"{plan.Name}3", plan.IsAlike(height) ? 1 : height.Factor / plan.Factor)
                : new($"{plan.Name}2", $"{plan.Name}2 {height.Name}", 1);
        log.Assume(new("volume_unit", "Volumes", units.Volume, $"in {units.Volume}: {text}"));
        return units;
    }

    /// <summary>Heights that name no unit are in feet beside a plan in feet, and else in metres.</summary>
    public static Unit HeightUnit(CoordinateSpace space, Unit? ofValues) =>
        ofValues is { Quantity: not Quantity.Other } ? ofValues : FeetOrMetres(space.Unit);

    /// <summary>The same holds for a plan that names none. Degrees give square metres.</summary>
    private static Unit PlanUnit(CoordinateSpace space, Unit? ofValues) =>
        space.IsGeographic ? Unit.Metre : space.Unit ?? FeetOrMetres(ofValues);

    private static Unit FeetOrMetres(Unit? other) => other is not null && other.IsAlike(Unit.Foot) ? other : Unit.Metre;
}
