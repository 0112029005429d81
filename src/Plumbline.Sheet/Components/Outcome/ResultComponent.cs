using Microsoft.AspNetCore.Components;
using Plumbline.Jobs.Results;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>A part of the <see cref="ResultPanel"/> that is shown only while there is a result.</summary>
public abstract class ResultComponent : SessionComponent
{
    /// <summary>It is cascaded because an ordinary parameter must be of a public type.</summary>
    [CascadingParameter]
    private protected Result Result { get; set; } = null!;
}
