using Plumbline.Collocation;
using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities.Fitting;

/// <summary>Finds the rows that have almost the place and the velocity of another, whatever their names.</summary>
internal static class CopiedStations
{
    /// <summary>Two true measurements agree to this share of their sigma, in both components, once in 1,000 times.</summary>
    private const double ShareOfSigma = 0.05;

    public static ClosePair[] PairsAmong(IReadOnlyList<VelocityStation> rows)
    {
        if (rows.Count < 2)
            return [];
        Locations places = PlacesOf(rows);
        return CopySearch.Find(Sites.Of(places, LocalFrame.Around(places)), ColumnsOf(rows));
    }

    /// <summary>The check stations that are copies of rows of the fit, or of each other.</summary>
    public static CheckOverlap Overlap(IReadOnlyList<VelocityStation> fitted, IReadOnlyList<VelocityStation> known)
    {
        if (known.Count == 0)
            return CheckOverlap.None(0);
        bool[] isInFit = CheckOverlap.FindInFit(PlacesOf(fitted), PlacesOf(known), ColumnsOf([.. fitted, .. known]));
        return new(isInFit, RowGroups.Of(known.Count, PairsAmong(known)).FlagRepeats());
    }

    private static Locations PlacesOf(IEnumerable<VelocityStation> rows) =>
        Locations.From(rows.Select(row => row.Position));

    private static WrittenValues[] ColumnsOf(IReadOnlyList<VelocityStation> rows)
    {
        double[] Column(Func<VelocityStation, double?> cell) => Vectors.Build(rows.Count, i => cell(rows[i]) ?? 0);
        return
        [
            WrittenValues.Of(Column(row => row.East), Column(row => ShareOfSigma * row.SigmaEast)),
            WrittenValues.Of(Column(row => row.North), Column(row => ShareOfSigma * row.SigmaNorth)),
        ];
    }
}
