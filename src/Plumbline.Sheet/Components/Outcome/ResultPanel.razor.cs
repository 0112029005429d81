using Microsoft.JSInterop;
using Plumbline.Formats.Tables;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components.Outcome;

/// <summary>The right panel. It keeps the tab, the table and the probed place from one result to the next.</summary>
public sealed partial class ResultPanel
{
    private readonly ProbePlace place = new();
    private ResultTab shownTab = ResultTab.Summary;
    private string? tableName;
    private DotNetObjectReference<ResultPanel>? self;

    private JobRunner Run => Session.Run;

    /// <summary>Probes where a map was clicked, and selects the row of a point that was hit.</summary>
    [JSInvokable]
    public async Task OnMapClick(MapClick click)
    {
        if (Run.Result is not { } result)
            return;

        place.East = click.EastText;
        place.North = click.NorthText;
        StateHasChanged();

        OutputTable? points = result.Tables.FirstOrDefault(HoldsInputPoints);
        if (points is not null && click.RowHit(points, result.Space) is { } row)
            await PageCells.SelectSourceOf(points, row);
    }

    public override void Dispose()
    {
        self?.Dispose();
        base.Dispose();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
            return;
        self = DotNetObjectReference.Create(this);
        await Browser.InvokeVoidAsync("plumbline.sendMapClicksTo", self);
    }

    private static bool HoldsInputPoints(OutputTable table) =>
        table is { Source: not null, Position: not null, RowCount: > 0 };
}
