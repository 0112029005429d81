using Plumbline.Formats.Lines;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Volumes;

namespace Plumbline.Jobs.Volumes;

/// <summary>Presents the volumes, and where further shots would make them surer.</summary>
/// <param name="works">The volumes.</param>
/// <param name="polygons">Their boundaries.</param>
/// <param name="under">Their base.</param>
/// <param name="units">The units to give them in.</param>
internal sealed class VolumePresenter(
    Earthworks works,
    IReadOnlyList<NamedBoundary> polygons,
    FittedBase under,
    VolumeUnits units
)
{
    /// <summary>So many further shots are a few minutes' work.</summary>
    private const int FurtherShots = 10;

    /// <summary>A volume without a sigma, or with next to none, is given to so many significant digits.</summary>
    private const int MostDigits = 6;

    private const int SigmaDigits = 2;

    private readonly Locations shots = works.FurtherShots(FurtherShots);

    private Volume Total => works.Total;

    /// <summary>As many as the sigma warrants.</summary>
    private int Decimals
    {
        get
        {
            int most = Wording.Decimals(
                Math.Max(1e-3, units.Factor * (Total.Above.Value + Total.Below.Value)),
                MostDigits
            );
            return Math.Max(
                0,
                Total.Net.Sigma > 0
                    ? Math.Min(most, Wording.Decimals(units.Factor * Total.Net.Sigma, SigmaDigits))
                    : most
            );
        }
    }

    /// <summary>What the maps show of the volumes.</summary>
    public MapMarks Marks(CoordinateSpace space)
    {
        Region view = polygons[0].Boundary.Bounds();
        (double X, double Y)[] at = space.Plot(shots, view);
        static (double, double, string) Name(NamedBoundary polygon) =>
            (polygon.Boundary.Bounds().CentreEast, polygon.Boundary.Bounds().CentreNorth, polygon.Name);

        Layer[] ofShots =
        [
            new PointLayer("Further shots", at, Ink.Main, Marker.Triangle),
            new LabelLayer([.. at.Select((place, i) => (place.X, place.Y, $"{i + 1}"))]),
        ];
        return new(polygons.Count > 1 ? [new LabelLayer([.. polygons.Select(Name)], Centred: true)] : [], ofShots)
        {
            SigmaRemark =
                "Further shots at the triangles would cut the sigma of the net volume most, in the order of their numbers.",
        };
    }

    /// <param name="result">The result.</param>
    /// <param name="isMain">Whether the volumes are what a CSV file holds.</param>
    public void AddTo(ResultBuilder result, bool isMain)
    {
        result.AddLead(Lead());
        if (Caveat() is { } caveat)
            result.AddLead(caveat);
        result.AddSummary(
            new Entry(
                "area",
                "Area",
                Total.Area,
                $"{Wording.Number(Total.Area, MostDigits)} {units.Area}"
            ).AsHeadline(),
            EntryOf("volume_above", "Above the base", Total.Above),
            EntryOf("volume_below", "Below the base", Total.Below),
            EntryOf("volume_net", "Net", Total.Net),
            Entry.Hidden("sigma_above", units.Factor * Total.Above.Sigma),
            Entry.Hidden("sigma_below", units.Factor * Total.Below.Sigma),
            Entry.Hidden("sigma_net", units.Factor * Total.Net.Sigma)
        );
        result.AddNotices([.. under.Notices, .. works.Notices]);

        OutputTable volumes = Table();
        if (polygons.Count > 1)
            result.AddShownTable(volumes);
        else
            result.AddTable(volumes);
        if (isMain)
            result.SetMainTable(volumes.Name);
        result.AddTable(
            OutputTable.OfPoints(
                "further_shots",
                "Where further shots would cut the sigma most",
                i => $"{i + 1}",
                shots,
                []
            )
        );
    }

    private string Amount(Prediction volume)
    {
        string sigma = volume.Sigma > 0 ? $" +/- {Wording.Fixed(units.Factor * volume.Sigma, Decimals)}" : "";
        return $"{Wording.Fixed(units.Factor * volume.Value, Decimals)}{sigma} {units.Volume}";
    }

    private Entry EntryOf(string key, string label, Prediction volume) =>
        new Entry(key, label, units.Factor * volume.Value, Amount(volume)).AsHeadline();

    private string Lead()
    {
        string side = Total.Net.Value < 0 ? "below" : "above";
        var size = new Prediction(Math.Abs(Total.Net.Value), Total.Net.Sigma);
        string lead = $"The net volume is {Amount(size)} {side} {under.Phrase}.";
        return size.Sigma > 0 ? $"{lead} That is one sigma; the 95% interval is twice as wide." : lead;
    }

    private string? Caveat()
    {
        if (double.IsNaN(Total.Net.Sigma))
            return null;
        if (under.IsRim)
            return "Sigma leaves out how the old ground differs from that base, which no survey of the top can show.";
        return under.Base.DatumSigma > 0
            ? null
            : $"Sigma leaves out any error that all heights share. A hundredth of their unit would add {Amount(new(Total.Area / 100, 0))} (--datum-sigma).";
    }

    private OutputTable Table()
    {
        NumberColumn ColumnOf(string name, Func<Volume, double> part) =>
            new(name, i => units.Factor * part(works.Volumes[i]), units.Volume, Decimals);

        Column[] columns =
        [
            new TextColumn("name", i => polygons[i].Name),
            new NumberColumn("area", i => works.Volumes[i].Area, units.Area, Decimals: 1),
            ColumnOf("volume_above", volume => volume.Above.Value),
            ColumnOf("volume_below", volume => volume.Below.Value),
            ColumnOf("volume_net", volume => volume.Net.Value),
            ColumnOf("sigma_net", volume => volume.Net.Sigma),
            ColumnOf("sigma_above", volume => volume.Above.Sigma),
            ColumnOf("sigma_below", volume => volume.Below.Sigma),
        ];
        return new("volumes", "Volumes", polygons.Count, columns);
    }
}
