using System.Xml;
using System.Xml.Linq;

namespace Plumbline.Formats.Levelling;

/// <summary>The levelling in GNU Gama's gama-local XML. No DTD is ever loaded.</summary>
internal sealed class GamaXml(InputFile file, XElement root)
{
    public static LevelFile Read(InputFile file, List<Notice> warnings)
    {
        // The text is decoded as any other, as editors seldom keep the declared encoding true.
        string text = System.Text.Encoding.UTF8.GetString(TextSource.Load(file).Bytes).TrimStart();
        XmlReader Open() =>
            XmlReader.Create(
                new StringReader(text),
                new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
            );
        try
        {
            using XmlReader scan = Open(),
                reader = Open();
            while (scan.Read())
            {
                if (scan.Depth >= Limits.Nesting)
                    throw file.Error(
                        ((IXmlLineInfo)scan).LineNumber,
                        $"it is nested more than the limit of 64 levels deep, so it is not a gama-local file."
                    );
            }
            return new GamaXml(file, XElement.Load(reader, LoadOptions.SetLineInfo)).Read(warnings);
        }
        catch (XmlException e)
        {
            throw file.Error(
                Math.Max(1, e.LineNumber),
                $"this is not well-formed XML ({Wording.Shorten(e.Message.TrimEnd('.'), 160)})."
            );
        }
    }

    private static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;

    private static string Text(XElement? element, string attribute) =>
        element?.Attribute(attribute)?.Value.Trim() ?? "";

    private static IEnumerable<XElement> All(XElement within, string name) =>
        within.Descendants().Where(element => element.Name.LocalName == name);

    private LevelFile Read(List<Notice> warnings)
    {
        if (root.Name.LocalName is not ("gama-local" or "gama-xml"))
            throw file.Error(
                LineOf(root),
                $"this is <{Wording.Shorten(root.Name.LocalName)}>, and not the input of gama-local."
            );
        double apriori = All(root, "parameters")
            .Select(e => Number(e, "sigma-apr"))
            .Where(double.IsFinite)
            .FirstOrDefault(10);
        List<Section> sections =
        [
            .. All(root, "dh")
                .Select(dh => new Section(
                    Id(dh.Attribute("from") is null ? dh.Parent! : dh, "from"),
                    Id(dh, "to"),
                    Required(dh, "val"),
                    file,
                    LineOf(dh)
                )
                {
                    Length = 1000 * Number(dh, "dist"),
                    Sigma =
                        (dh.Attribute("stdev") is null ? apriori * Math.Sqrt(Number(dh, "dist")) : Number(dh, "stdev"))
                        / 1000,
                }),
        ];
        foreach (
            XElement matrix in All(root, "cov-mat")
                .Where(e => e.Parent!.Elements().Any(child => child.Name.LocalName == "dh"))
        )
        {
            XElement[] own = [.. matrix.Parent!.Elements().Where(child => child.Name.LocalName == "dh")];
            double[][] covariance = Matrix(matrix, own.Length);
            if (covariance.Any(row => row.Count(value => value != 0) != 1))
                throw file.Error(
                    LineOf(matrix),
                    $"correlated height differences are not supported. Give each line its own stdev."
                );
            int first = All(root, "dh").TakeWhile(dh => dh != own[0]).Count();
            for (int i = 0; i < own.Length; i++)
                sections[first + i] = sections[first + i] with { Sigma = Math.Sqrt(covariance[i][i]) };
        }
        int ignored = root.Descendants()
            .Count(e =>
                e.Name.LocalName
                    is "direction"
                        or "distance"
                        or "angle"
                        or "s-distance"
                        or "z-angle"
                        or "vec"
                        or "azimuth"
            );
        if (ignored > 0)
            warnings.Add(
                $"{file.Name}: only the levelling is adjusted, and {Wording.Count(ignored, "other observation")} left out."
            );

        string axes = Text(All(root, "network").FirstOrDefault(), "axes-xy") is { Length: 2 } given ? given : "ne";
        double Along(XElement point, char forward, char back) =>
            axes.IndexOfAny([forward, back]) is >= 0 and var axis
                ? Number(point, axis == 0 ? "x" : "y") * (axes[axis] == forward ? 1 : -1)
                : double.NaN;
        MarkRecord Mark(XElement point) =>
            Text(point, "fix").Contains('z', StringComparison.OrdinalIgnoreCase)
                ? new(
                    Id(point, "id"),
                    MarkUse.Fixed,
                    Required(point, "z"),
                    Along(point, 'e', 'w'),
                    Along(point, 'n', 's')
                )
                : new(
                    Id(point, "id"),
                    Text(point, "adj").Contains('Z') ? MarkUse.InDatum : MarkUse.Adjusted,
                    Number(point, "z"),
                    Along(point, 'e', 'w'),
                    Along(point, 'n', 's')
                );
        return new(sections, $"{file.Name}, gama-local XML, {Wording.Count(sections.Count, "line")}")
        {
            Marks = [.. All(root, "point").Select(Mark)],
            Weighted = [.. All(root, "coordinates").Select(Weighted).Where(known => known.Ids.Length > 0)],
        };
    }

    private WeightedMarks Weighted(XElement block)
    {
        (XElement Point, string Axis)[] rows =
        [
            .. from point in All(block, "point")
            from axis in (string[])["x", "y", "z"]
            where point.Attribute(axis) is not null
            select (point, axis),
        ];
        double[][] covariance = Matrix(
            All(block, "cov-mat").FirstOrDefault()
                ?? throw file.Error(LineOf(block), $"<coordinates> needs a <cov-mat>."),
            rows.Length
        );
        int[] z = Numerics.Vectors.Where(rows.Length, i => rows[i].Axis == "z");
        return new(
            [.. z.Select(i => Id(rows[i].Point, "id"))],
            [.. z.Select(i => Required(rows[i].Point, "z"))],
            [.. z.Select(i => Numerics.Vectors.Take(covariance[i], z))]
        );
    }

    // The upper band by rows, in mm².
    private double[][] Matrix(XElement matrix, int size)
    {
        double band = Required(matrix, "band");
        var words = new Queue<string>(matrix.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        PlumblineException Misfit() =>
            file.Error(
                LineOf(matrix),
                $"<cov-mat> must have dim = {size}, at most 3,000, and hold the numbers of its upper band, with positive variances."
            );
        if (Required(matrix, "dim") != size || size > 3000 || band < 0)
            throw Misfit();
        double[][] rows = Numerics.Vectors.Build(size, _ => new double[size]);
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size && j <= i + band; j++)
                rows[i][j] = rows[j][i] =
                    words.TryDequeue(out string? word)
                    && NumberText.Plain(word) is { } value
                    && (i != j || value is > 1e-12 and < 1e14)
                        ? value / 1e6
                        : throw Misfit();
        }
        return words.Count == 0 ? rows : throw Misfit();
    }

    private string Id(XElement element, string attribute) =>
        Text(element, attribute) is [_, ..] id ? id : throw Lacks(element, attribute);

    private double Required(XElement element, string attribute) =>
        element.Attribute(attribute) is null ? throw Lacks(element, attribute) : Number(element, attribute);

    private double Number(XElement element, string attribute) =>
        element.Attribute(attribute) is null ? double.NaN
        : NumberText.Plain(Text(element, attribute)) is > -1e9 and < 1e9 and var number ? number
        : throw file.Error(
            LineOf(element),
            $"{attribute} = {Wording.Quote(Text(element, attribute))} is not a usable number."
        );

    private PlumblineException Lacks(XElement element, string attribute) =>
        file.Error(LineOf(element), $"<{Wording.Shorten(element.Name.LocalName)}> lacks its {attribute}.");
}
