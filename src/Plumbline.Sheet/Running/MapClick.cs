using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;

namespace Plumbline.Sheet.Running;

/// <summary>A click on a map, in the coordinates of the result. sheet.js makes these.</summary>
/// <param name="East">The easting or longitude.</param>
/// <param name="North">The northing or latitude.</param>
/// <param name="PixelWidth">How far east one pixel of the map reaches.</param>
/// <param name="PixelHeight">How far north it reaches.</param>
public sealed record MapClick(double East, double North, double PixelWidth, double PixelHeight)
{
    /// <summary>A little more than a marker's size, so that the hand need not be steady.</summary>
    private const double ReachInPixels = 9;

    /// <summary>The easting as text, with no more decimals than a click can tell.</summary>
    internal string EastText => Wording.Fixed(East, Wording.Decimals(PixelWidth, digits: 1));

    /// <summary>Likewise the northing.</summary>
    internal string NorthText => Wording.Fixed(North, Wording.Decimals(PixelHeight, digits: 1));

    /// <summary>The row of the point that was hit, in a table with positions; null if none is near.</summary>
    internal int? RowHit(OutputTable points, CoordinateSpace? space)
    {
        double PixelsTo(int row)
        {
            (double east, double north) = points.Position!(row);
            if (space is { IsGeographic: true })
                east = NearestTurn(east);
            return double.Hypot((east - East) / PixelWidth, (north - North) / PixelHeight);
        }

        int nearest = Enumerable.Range(0, points.RowCount).MinBy(PixelsTo);
        return PixelsTo(nearest) < ReachInPixels ? nearest : null;
    }

    /// <summary>
    /// A map may run across the date line, so a longitude is taken in the turn that is nearest to the click.
    /// </summary>
    private double NearestTurn(double longitude) => East + Math.IEEERemainder(longitude - East, 360);
}
