using Plumbline.Formats;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>The contours that a request asks for.</summary>
/// <param name="Interval">In the unit of the values.</param>
/// <param name="IsSmoothed">Whether their corners are rounded.</param>
internal sealed record ContourSettings(double Interval, bool IsSmoothed)
{
    /// <summary>Null without <c>--contours</c>.</summary>
    public static ContourSettings? From(Request request, Unit? unit)
    {
        if (request.Size(CommonOptions.Contours, unit) is { } interval)
            return new(interval, request.Has(CommonOptions.Smooth));
        request.Refuse("without --contours", CommonOptions.Smooth);
        return null;
    }
}
