using System.Globalization;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Jobs.Points;

/// <summary>One of several strips of a grid, counted from 0.</summary>
internal readonly record struct GridTile(int Index, int Count);

/// <summary>The options that place a grid.</summary>
/// <param name="Step">The step of <c>--grid</c>; null if it is not given.</param>
/// <param name="Options">The region and the blanking, which figures follow too.</param>
/// <param name="Tile">The part to compute.</param>
internal sealed record GridSettings(double? Step, GridOptions Options, GridTile Tile)
{
    /// <inheritdoc cref="GridPlan.Read"/>
    public static GridSettings From(Request request, CoordinateSpace space, ReferenceSystem? measuredIn)
    {
        bool inDegrees = space.IsGeographic && measuredIn is null;
        var options = new GridOptions
        {
            MaxDistance = ReadMaxDistance(request, space),
            Region = ReadRegion(request, inDegrees),
            MeasuredIn = measuredIn,
        };
        GridTile tile = ReadTile(request);
        Unit? unit = inDegrees ? Unit.Degree : measuredIn?.Unit ?? space.Unit;
        return new(request.Size(CommonOptions.Grid, unit), options, tile);
    }

    private static double? ReadMaxDistance(Request request, CoordinateSpace space)
    {
        if (!request.Has(CommonOptions.NoBlank))
            return request.Size(CommonOptions.MaxDistance, Unit.Metre) / space.MetresPerUnit;
        request.Refuse("with --no-blank", CommonOptions.MaxDistance);
        return double.PositiveInfinity;
    }

    private static Region? ReadRegion(Request request, bool inDegrees)
    {
        if (request.Text(CommonOptions.Region) is not { } text)
            return null;

        double?[] edges = [.. text.Split('/').Select(part => NumberText.Plain(part))];
        if (edges is [{ } west, { } east, { } south, { } north])
        {
            bool crossesDateLine = inDegrees && east < west;
            var region = new Region(west, crossesDateLine ? east + 360 : east, south, north);
            if (GridOptions.IsSound(region, inDegrees))
                return region;
        }

        string coordinates = inDegrees ? "degrees" : "the input's coordinates";
        throw request.Bad(CommonOptions.Region, $"west/east/south/north in {coordinates}, each pair in rising order");
    }

    private static GridTile ReadTile(Request request)
    {
        if (!request.Has(CommonOptions.Grid))
            request.Refuse("without --grid", CommonOptions.Tile);
        if (request.Text(CommonOptions.Tile) is not { } text)
            return new(Index: 0, Count: 1);

        request.Refuse("on a tile, where the lines would break at its edges", CommonOptions.Contours);
        int?[] parts = [.. text.Split('/').Select(WholeNumber)];
        if (parts is [int number and >= 1, int count] && number <= count)
            return new(number - 1, count);
        throw request.Bad(CommonOptions.Tile, "I/N with I from 1 to N");
    }

    private static int? WholeNumber(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;
}
