using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// Reads the format of the International Service for the Geoid, versions 1 and 2.0, as a grid or as a sparse list of
/// nodes.
/// </summary>
internal sealed class IsgReader
{
    /// <summary>
    /// Bounds at the edges of cells hold one step more than bounds at the nodes. The step is rounded, so anything short
    /// of half way to the other reading counts.
    /// </summary>
    private const double StepCountTolerance = 0.45;

    private readonly InputFile file;
    private readonly GridTextReader text;
    private readonly IsgHeader header;

    private IsgReader(InputFile file, GridTextReader text, IsgHeader header)
    {
        this.file = file;
        this.text = text;
        this.header = header;
    }

    private bool IsGeographic => header.Text("coord type") != "projected";

    public static Grid Read(InputFile file, RegionChoice choose)
    {
        using var text = new GridTextReader(file);
        var header = IsgHeader.Read(file, text);
        var reader = new IsgReader(file, text, header);
        Func<double, double> toMetres = reader.Conversion();
        return header.Text("data format") == "sparse"
            ? reader.ReadSparse(choose, toMetres)
            : reader.ReadFull(choose, toMetres);
    }

    /// <summary>What turns a number of the file into metres, or into NaN.</summary>
    private Func<double, double> Conversion()
    {
        double unknown = header.Text("nodata") == IsgHeader.Blank ? double.NaN : header.Number("nodata");
        double scale = MetresPerUnit();
        return value => value == unknown ? double.NaN : value * scale;
    }

    private double MetresPerUnit()
    {
        // Version 1 calls the field "units".
        string name = header.Text(header.Has("data units") ? "data units" : "units");
        if (name == IsgHeader.Blank)
            return 1;
        return Unit.Parse(name)?.Factor ?? throw file.Error($"its data units, {Wording.Quote(name)}, are not known.");
    }

    private Grid ReadFull(RegionChoice choose, Func<double, double> toMetres)
    {
        string ordering = header.Text("data ordering").Replace(" ", "", StringComparison.Ordinal);
        if (ordering is not (IsgHeader.Blank or "n-to-s,w-to-e"))
            throw file.Error($"only the data ordering N-to-S, W-to-E can be read.");

        GridAxis east = Axis(IsGeographic ? "lon" : "east", "ncols");
        GridAxis north = Axis(IsGeographic ? "lat" : "north", "nrows");
        GridGeometry whole = GridHeader.Of(east, north, IsGeographic).ToGeometry(file);
        return text.ReadNodes(whole, choose, toMetres);
    }

    /// <summary>No field says whether the bounds are cell edges or nodes, but the steps between them do.</summary>
    private GridAxis Axis(string name, string countKey)
    {
        double low = header.Number($"{name} min");
        double span = header.Number($"{name} max") - low;
        double step = header.Number($"delta {name}");
        double count = header.Number(countKey);
        if (Math.Abs(span / step - count) < StepCountTolerance)
            return new(low + span / count / 2, span / count, count);
        if (Math.Abs(span / step - (count - 1)) < StepCountTolerance)
            return new(low, count > 1 ? span / (count - 1) : step, count);
        throw file.Error(
            $"{countKey} is {count}, which fits its {name} bounds and step neither as cells nor as nodes."
        );
    }

    private Grid ReadSparse(RegionChoice choose, Func<double, double> toMetres)
    {
        List<double> north = [];
        List<double> east = [];
        List<double> values = [];

        // The format has the latitude first, but the easting.
        string ordering = header.Text("data ordering").Split(',')[0].Trim();
        bool isEastFirst = ordering is "east" or "lon" || (!IsGeographic && ordering != "north");
        while (!text.ReadWord().IsEmpty)
        {
            text.PutBack();
            (isEastFirst ? east : north).Add(ReadCoordinate());
            (isEastFirst ? north : east).Add(ReadCoordinate());
            values.Add(toMetres(text.ReadNumber()));
        }

        double expected = header.Number("nrows");
        if (values.Count != expected)
            throw file.Error($"its header gives {expected} points, but it has {values.Count}.");
        return new NodeList([.. east], [.. north], [.. values]).ToGrid(file, IsGeographic, choose);
    }

    private double ReadCoordinate()
    {
        string word = text.ReadWord().ToString();
        return IsgHeader.NumberOrAngle(word) ?? text.NumberOf(word);
    }
}
