using System.Globalization;
using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// The look at observations that comes before every fit. Rows that are one measurement repeated, at almost one place
/// and equal to the digits written, are merged into the most exact of them. Points that lie far from all the others are
/// named, and stay. A fit does this itself; call it first to have the points named, or to keep the copies.
/// </summary>
public sealed class DataScreening
{
    private DataScreening(ScalarData data, int[] originals, int[] rows, IReadOnlyList<Notice> notices)
    {
        Data = data;
        Originals = originals;
        Rows = rows.AsReadOnly();
        Notices = notices;
    }

    /// <summary>The observations that remain, in their order. No fit screens them, or any part of them, again.</summary>
    public ScalarData Data { get; }

    /// <summary>The index of each among the observations given.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>Tells what was merged, and what lies far from the rest.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>For each observation given, the index of the one that stands for it, which is mostly itself.</summary>
    internal int[] Originals { get; }

    /// <summary>Screens observations. The vertices of lines, and correlated observations, are never merged.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="nameOf">The name of the observation at an index. By default it is its number, from 1.</param>
    /// <param name="keepCopies">Whether every row is known to be a measurement of its own.</param>
    /// <exception cref="PlumblineException">An observation is not a usable number.</exception>
    public static DataScreening Run(ScalarData data, Func<int, string>? nameOf = null, bool keepCopies = false)
    {
        ArgumentNullException.ThrowIfNull(data);
        data.Validate();
        nameOf ??= NumberOf;

        RowGroups copies = keepCopies ? new(data.Count) : CopiesIn(data);
        int[] originals = OriginalsOf(data, copies);
        int[] rows = Vectors.Where(data.Count, i => originals[i] == i);
        ScalarData kept = rows.Length == data.Count ? data : data.Take(rows);
        RemotePoints remote = RemotePoints.Find(kept.Locations);
        Notice[] notices = [.. copies.Notices(nameOf), .. remote.Notices(i => nameOf(rows[i]))];
        return new(kept.AsScreened(), originals, rows, notices.AsReadOnly());
    }

    /// <summary>The name of a row that has none.</summary>
    internal static string NumberOf(int row) => (row + 1).ToString(CultureInfo.InvariantCulture);

    internal static RowGroups CopiesIn(ScalarData data)
    {
        if (data.Count < 2 || data.Lines is not null || data.HasCorrelatedNoise)
            return new(data.Count);

        Sites sites = Sites.Of(data.Locations, LocalFrame.Around(data.Locations));
        return RowGroups.Of(data.Count, CopySearch.Find(sites, [WrittenValues.Of(data.Values.Unwrap())]));
    }

    private static int[] OriginalsOf(ScalarData data, RowGroups copies)
    {
        int[] originals = Vectors.Build(data.Count, i => i);
        int[][] groups = copies.Repeated();
        if (groups.Length == 0)
            return originals;

        // The row with the most digits stands for the others. Its place settles a tie, whatever the order of the rows.
        WrittenValues values = WrittenValues.Of(data.Values.Unwrap());
        WrittenValues east = WrittenValues.Of(data.Locations.East.Unwrap());
        (double, double, double?, double, double) Rank(int i) =>
            (values.StepOf(i), east.StepOf(i), data.Sigmas?[i], data.Locations.North[i], data.Locations.East[i]);

        foreach (int[] rows in groups)
        {
            int best = rows.MinBy(Rank);
            foreach (int row in rows)
                originals[row] = best;
        }
        return originals;
    }
}
