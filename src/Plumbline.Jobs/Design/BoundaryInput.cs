using Plumbline.Formats;
using Plumbline.Formats.Lines;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary>The region of <c>--boundary</c>.</summary>
/// <param name="File">Its file.</param>
/// <param name="Boundary">Its rings, in the coordinates of the marks.</param>
internal sealed record BoundaryInput(InputFile File, Boundary Boundary)
{
    /// <summary>The code of the library's error for a boundary that holds no mark.</summary>
    public const string NoMarkInsideCode = "outside-coverage";

    public static readonly OptionSpec Option = OptionSpec.File(
        "--boundary",
        "The region, as GeoJSON polygons or a table of its corners. By default it is the marks' convex hull."
    );

    /// <summary>Null without the option.</summary>
    public static BoundaryInput? Read(Request request, DesignInput input, InputLog log)
    {
        if (request.File(Option) is not { } file)
            return null;
        if (!ShapeFormats.Recognise(file))
            return new(file, new Boundary(input.ReadPlaces(request, file, log).At));

        Outlines[] polygons = Outlines.Read(file, input.Space, input.Positions);
        return new(file, new Boundary(polygons.SelectMany(polygon => polygon.Rings)));
    }

    /// <summary>The library's error, with the name of the file.</summary>
    public PlumblineException NoMarkInside(PlumblineException error)
    {
        Notice named = File.Notice(error.Notice.Code, $"no mark lies inside this boundary.");
        return new(named with { Remedy = error.Notice.Remedy }, error);
    }

    public Entry Describe(DesignRegion region) =>
        Entry.Of("boundary", "Region", $"{File.Name}, with {region.MarksInside:N0} of the marks inside");
}
