using System.Text.Json.Serialization;
using Plumbline.Collocation;
using Plumbline.Velocities;

namespace Plumbline.Formats.Models;

/// <summary>A velocity field as saved.</summary>
/// <param name="PlumblineModel">The format.</param>
/// <param name="Command">Always "velocity".</param>
/// <param name="Coordinates">Longitudes and latitudes, with the system of any projected inputs.</param>
/// <param name="Covariance">The covariance of the horizontal velocities.</param>
/// <param name="Neighbours">The counts of the neighbours solver; null for the exact one.</param>
/// <param name="Blocks">The blocks.</param>
/// <param name="Stations">For each: longitude, latitude, ve, vn, se, sn and their correlation.</param>
/// <param name="Vertical">The collocation of the upward velocities.</param>
/// <param name="WasProjected">Whether the stations were given in that system, so that a grid is measured in it.</param>
/// <param name="RemovesRotation">Whether velocities are given relative to the estimated rotation.</param>
/// <param name="Weights">The share of its weight that each station keeps. From format 2.</param>
internal sealed record SavedVelocities(
    int PlumblineModel,
    string Command,
    SavedSpace Coordinates,
    SavedVelocityCovariance Covariance,
    SavedNeighbours? Neighbours,
    SavedBlock[] Blocks,
    double[][] Stations,
    SavedField? Vertical,
    bool WasProjected = false,
    bool RemovesRotation = false,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[]? Weights = null
)
{
    public const string VelocityCommand = "velocity";

    /// <summary>Upward velocities are worth showing to a hundredth of a mm/yr.</summary>
    private const int VerticalDecimals = 2;

    public static SavedVelocities Of(VelocityField field, SavedSpace coordinates)
    {
        VelocityDefinition definition = field.Define();
        SavedField? vertical = field.Vertical is { } up
            ? SavedField.Of(up, coordinates, Unit.MillimetrePerYear, VerticalDecimals)
            : null;
        bool isOfFirst = definition is { Weights: null, Covariance: { Variation: null, Anisotropy.Ratio: 1 } };
        return new(
            Math.Max(isOfFirst ? SavedModel.FirstFormat : SavedModel.SecondFormat, vertical?.PlumblineModel ?? 0),
            VelocityCommand,
            coordinates,
            SavedVelocityCovariance.Of(definition.Covariance),
            definition.Neighbours is int prediction ? new(definition.Predecessors, prediction) : null,
            [.. definition.Blocks.Select(SavedBlock.Of)],
            [.. definition.Stations.Select(SavedStation.Of)],
            vertical,
            RemovesRotation: definition.Frame == VelocityFrame.RotationRemoved,
            Weights: definition.Weights?.ToArray()
        );
    }

    public void Write(Stream stream) => SavedModel.Write(stream, this);

    /// <summary>The field's definition, once all of it is found sound.</summary>
    public VelocityDefinition Unpack(InputFile file)
    {
        VelocityStation[] stations = Array.ConvertAll(Stations, numbers => SavedStation.Restore(numbers, file));
        var horizontal = new VelocityDefinition(stations, Covariance.Restore(file))
        {
            Frame = RemovesRotation ? VelocityFrame.RotationRemoved : VelocityFrame.Input,
            Weights = Weights,
            Neighbours = Neighbours?.Prediction,
            Predecessors = Neighbours?.Predecessors ?? 0,
        };
        if (!Coordinates.Geographic || horizontal.FindFault() is not null)
            throw SavedModel.Damaged(file, "covariance");

        return horizontal with
        {
            Blocks = Array.ConvertAll(Blocks, block =>
                block?.Restore(file) ?? throw SavedModel.Damaged(file, "blocks")
            ),
            Vertical = UnpackVertical(file),
        };
    }

    private CollocationDefinition? UnpackVertical(InputFile file)
    {
        if (Vertical is null)
            return null;
        if (Vertical.Unpack(file).Definition is { Data.Locations.IsGeographic: true } definition)
            return definition;
        throw SavedModel.Damaged(file, "vertical field");
    }
}
