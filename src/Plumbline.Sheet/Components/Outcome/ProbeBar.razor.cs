using Microsoft.AspNetCore.Components;
using Plumbline.Jobs.Results;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>
/// Gives the result's values at a place, as it is typed. Without coordinates, it takes a model's variables.
/// </summary>
public sealed partial class ProbeBar
{
    [Parameter, EditorRequired]
    public ProbePlace Place { get; set; } = null!;

    private string EastName =>
        Result.Space switch
        {
            null => "x1",
            { IsGeographic: true } => "Longitude",
            _ => "Easting",
        };

    private string NorthName =>
        Result.Space switch
        {
            null => "x2",
            { IsGeographic: true } => "Latitude",
            _ => "Northing",
        };
}
