using Plumbline.Formats.Tables;
using Plumbline.Jobs.Points;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>The predictions at the points of <c>--at</c>, ready to be presented.</summary>
/// <param name="Lead">The answer in a sentence or two.</param>
/// <param name="Table">The table "predictions".</param>
/// <param name="Notices">The points that lack something.</param>
internal sealed record PointAnswer(string Lead, OutputTable Table, IReadOnlyList<Notice> Notices)
{
    /// <summary>The value and the sigma at each point.</summary>
    public static PointAnswer Of(Field field, TargetPoints points, RunControl control)
    {
        Predictions found = field.Surface.Predict(points.At, control.Progress, control.Cancellation);
        return Of(field, points, found, between: []);
    }

    /// <summary>The same from predictions at hand, with further columns between the value and the sigma.</summary>
    public static PointAnswer Of(Field field, TargetPoints points, Predictions found, IEnumerable<Column> between)
    {
        string subject = $"{field.Terms.Caption}s";
        Column[] columns =
        [
            field.Column(field.Terms.ValueName, row => found.Values[row]),
            .. between,
            field.Column("sigma", row => found.Sigmas[row]),
            .. field.Logarithmic is null ? [] : Interval(field, found),
        ];
        return new(
            Opening(subject, field, found),
            points.ToTable($"{subject} at the new points", columns) with
            {
                Elevation = field.Terms.ValueName,
            },
            [.. Uncovered(field, points, found)]
        );
    }

    /// <summary>The sentence that says what was predicted, at how many points and how well.</summary>
    public static string Opening(string subject, Field field, Predictions found)
    {
        string sigmas = field.SigmaRange(found.Count, row => found.Sigmas[row]);
        return $"{subject} at {Wording.Count(found.Count, "point")}{sigmas}.";
    }

    /// <summary>Warns of the points at which the field has no value.</summary>
    public static IEnumerable<Notice> Uncovered(Field field, TargetPoints points, Predictions found) =>
        points.Gaps(
            "targets-outside-model",
            found.Values,
            $"no value, as they lie outside what the {field.Terms.Coverer} covers"
        );

    /// <summary>The interval of a fit in logarithms is lopsided, so sigma alone does not give it.</summary>
    private static Column[] Interval(Field field, Predictions found) =>
        [
            field.Column("lower95", row => LogSurface.Interval95(found[row]).Lower),
            field.Column("upper95", row => LogSurface.Interval95(found[row]).Upper),
        ];
}
