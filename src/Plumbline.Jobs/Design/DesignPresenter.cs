using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary>
/// Presents what every plan has: the counts, the table and the map of its marks. Each method adds its own.
/// </summary>
internal abstract class DesignPresenter(NetworkPlan plan, DesignInput input)
{
    /// <summary>Three significant digits, which a column states as negative decimals.</summary>
    private const int ValueDigits = -3;

    /// <summary>Scripts find these columns whatever the method.</summary>
    private static readonly string[] ImpactColumnNames = ["impact_before", "impact_after"];

    protected DesignInput Input => input;

    public void AddTo(ResultBuilder result)
    {
        result.AddSummary(
            CountEntry("kept", "Marks kept", MarkStatus.Keep),
            CountEntry("dropped", "Marks dropped", MarkStatus.Drop),
            CountEntry("added", "Marks added", MarkStatus.Add)
        );
        result.AddTable(MarksTable());
        result.AddFigures(() => [DesignMap()]);
        AddFindings(result);
    }

    /// <summary>Adds all that is the method's own, after the common parts.</summary>
    protected abstract void AddFindings(ResultBuilder result);

    /// <summary>The method's columns in the table of the marks.</summary>
    protected abstract IEnumerable<Column> MarkColumns();

    /// <summary>What the map shows beneath the marks.</summary>
    protected virtual IEnumerable<Layer> MapBackground() => [];

    /// <summary>The ids of the new marks: new1, new2 and so on, without any that a present mark has.</summary>
    protected virtual string[] AddedIds()
    {
        HashSet<string> taken = [.. Enumerable.Range(0, plan.Present.Count).Select(input.IdOf)];
        return Enumerable
            .InfiniteSequence(start: 1, step: 1)
            .Select(number => $"new{number}")
            .Where(id => !taken.Contains(id))
            .Take(plan.Added.Count)
            .ToArray();
    }

    /// <summary>A quantity in the unit of the values, for a sentence.</summary>
    protected string Amount(double value) => Entry.Amount(value, input.UnitName, digits: 2);

    /// <summary>A column in the unit of the values.</summary>
    protected NumberColumn ValueColumn(string name, Func<int, double> value) =>
        new(name, value, input.UnitName, ValueDigits);

    protected LineLayer RegionLayer(DesignRegion region) => Lines("Region", region.Outline.Rings, Ink.Dark, width: 1);

    protected LineLayer Lines(string name, IEnumerable<Locations> lines, Ink ink, double width)
    {
        Region bounds = plan.Present.Bounds();
        return new(name, [.. lines.Select(line => new Polyline(input.Space.Plot(line, bounds)))], ink, width);
    }

    /// <summary>A map of places that are coloured by a value each.</summary>
    protected Figure ValueMap(string title, string caption, Locations places, double[] values, ColourScale colours)
    {
        Region bounds = places.Bounds();
        var points = new PointLayer(Name: null, input.Space.Plot(places, bounds), Ink.Dark, Values: values);
        return input.Space.Map(title, caption, bounds, points) with { Colours = colours };
    }

    /// <summary>A chart of how an error falls as marks are added.</summary>
    protected Figure ErrorByCount(
        string error,
        string caption,
        (double Count, double Error)[] curve,
        params Layer[] further
    ) =>
        new(
            "Error against the number of marks",
            caption,
            "Marks",
            Figure.Labelled(error, input.UnitName),
            [LineLayer.Curve(name: null, curve, Ink.Main), new PointLayer(Name: null, curve, Ink.Main), .. further]
        );

    private Entry CountEntry(string key, string label, MarkStatus status) =>
        Entry.Of(key, label, plan.IndicesOf(status).Count).AsHeadline();

    private OutputTable MarksTable()
    {
        int presentCount = plan.Present.Count;
        string[] addedIds = AddedIds();
        string IdOf(int mark) => mark < presentCount ? input.IdOf(mark) : addedIds[mark - presentCount];

        List<Column> columns =
        [
            new TextColumn("status", mark => OptionSpec.Spell(plan.Statuses[mark])),
            .. MarkColumns(),
        ];
        string[] missing = [.. ImpactColumnNames.Except(columns.Select(column => column.Name))];
        columns.AddRange(missing.Select(name => new NumberColumn(name, _ => double.NaN)));

        OutputTable table = OutputTable.OfPoints("points", "Marks", IdOf, plan.Marks, columns);
        return table with
        {
            IsNotable = mark => plan.Statuses[mark] == MarkStatus.Add,
            Source = input.Marks.Points.Source,
        };
    }

    private Figure DesignMap()
    {
        Region bounds = plan.Present.Bounds();
        (double X, double Y)[] Plot(MarkStatus status) =>
            input.Space.Plot(plan.Marks.Take(plan.IndicesOf(status)), bounds);

        Layer[] layers =
        [
            .. MapBackground(),
            new PointLayer("Drop", Plot(MarkStatus.Drop), Ink.Faint),
            new PointLayer("Outlier", Plot(MarkStatus.Outlier), Ink.Dark, Marker.Cross),
            new PointLayer("Keep", Plot(MarkStatus.Keep), Ink.Main),
            new PointLayer("Add", Plot(MarkStatus.Add), Ink.Alert, Marker.Triangle),
        ];
        const string Caption = "Which marks to keep, which are not needed, and where to set new ones.";
        return input.Space.Map("The design", Caption, bounds, layers);
    }
}
