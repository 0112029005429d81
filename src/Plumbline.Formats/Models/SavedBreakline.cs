using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Formats.Models;

/// <summary>A breakline as saved, from format 2.</summary>
internal sealed record SavedBreakline(string Name, double[] East, double[] North, double[] Values, double[]? Sigmas)
{
    /// <summary>Null for none.</summary>
    public static SavedBreakline[]? AllOf(IReadOnlyList<Breakline> lines) =>
        lines.Count == 0 ? null : [.. lines.Select(Of)];

    public static Breakline[] RestoreAll(SavedBreakline?[]? saved, InputFile file, bool isGeographic) =>
        Array.ConvertAll(saved ?? [], line =>
            line is { IsSound: true }
                ? new Breakline(line.Name, new(new(line.East, line.North, isGeographic), line.Values, line.Sigmas))
                : throw SavedModel.Damaged(file, "breaklines")
        );

    private bool IsSound =>
        East.Length > 1 && new[] { North, Values, Sigmas ?? East }.All(column => column.Length == East.Length);

    private static SavedBreakline Of(Breakline line)
    {
        ScalarData vertices = line.Vertices;
        return new(
            line.Name,
            [.. vertices.Locations.East],
            [.. vertices.Locations.North],
            [.. vertices.Values],
            vertices.Sigmas?.ToArray()
        );
    }
}

/// <summary>What a collocation between breaklines has beside its covariance, as saved from format 2.</summary>
/// <param name="SlopeSigma">The sigma of the local slope.</param>
/// <param name="Calibration">The factor on all variances.</param>
/// <param name="Steadiness">That of the local factor; null without one.</param>
/// <param name="Blunders">The indices of the observations without weight.</param>
internal sealed record SavedSides(double SlopeSigma, double Calibration, double? Steadiness, int[] Blunders);
