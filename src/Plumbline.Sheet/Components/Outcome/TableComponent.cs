using Microsoft.AspNetCore.Components;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>A part of the <see cref="ResultPanel"/> that works on the one table which the user has chosen.</summary>
public abstract class TableComponent : ResultComponent
{
    /// <summary>The name that was chosen last, perhaps among the tables of another result.</summary>
    [Parameter]
    public string? TableName { get; set; }

    [Parameter]
    public EventCallback<string?> TableNameChanged { get; set; }

    private protected OutputTable ChosenTable =>
        Result.Tables.FirstOrDefault(table => table.Name == TableName) ?? Result.MainTable;
}
