using Plumbline.Numerics;

namespace Plumbline.Collocation.Screening;

/// <summary>Gathers rows into groups, from pairs that belong together: a disjoint-set forest.</summary>
internal sealed class RowGroups(int count)
{
    /// <summary>So many groups keep a warning to a few lines.</summary>
    private const int MostListed = 5;

    /// <summary>For each row, an earlier one of its group, or itself if it is the first.</summary>
    private readonly int[] earlier = Vectors.Build(count, i => i);

    public static RowGroups Of(int count, IEnumerable<ClosePair> pairs)
    {
        var groups = new RowGroups(count);
        foreach (ClosePair pair in pairs)
            groups.Join(pair.First, pair.Second);
        return groups;
    }

    public void Join(int row, int other)
    {
        int one = FirstOf(row);
        int another = FirstOf(other);
        earlier[Math.Max(one, another)] = Math.Min(one, another);
    }

    /// <summary>The first row of a row's group.</summary>
    public int FirstOf(int row)
    {
        while (earlier[row] != row)
        {
            earlier[row] = earlier[earlier[row]];
            row = earlier[row];
        }
        return row;
    }

    /// <summary>For each row, whether its group has an earlier one.</summary>
    public bool[] FlagRepeats() => Vectors.Build(count, row => earlier[row] != row);

    /// <summary>The groups of more than one row, each in rising order, by their first rows.</summary>
    public int[][] Repeated()
    {
        IEnumerable<int> later = Enumerable.Range(0, count).Where(row => earlier[row] != row);
        return [.. later.GroupBy(FirstOf).OrderBy(rows => rows.Key).Select(rows => rows.Prepend(rows.Key).ToArray())];
    }

    /// <summary>The warning that these groups are copies and were merged; none if no row has a copy.</summary>
    /// <param name="nameOf">The name of a row.</param>
    public IEnumerable<Notice> Notices(Func<int, string> nameOf)
    {
        int[][] groups = Repeated();
        if (groups.Length == 0)
            yield break;

        string Describe(int[] rows)
        {
            string[] names = [.. rows.Select(nameOf).Distinct()];
            return names.Length == 1 ? $"{names[0]} ({rows.Length} times)" : string.Join(" = ", names);
        }

        string message =
            $"{Wording.Count(groups.Sum(rows => rows.Length), "row")} repeat the place and value of "
            + $"{Wording.Count(groups.Length, "measurement")}, and were merged so that each counts once: "
            + $"{Wording.List(groups.Select(Describe), MostListed)}.";
        yield return new("copied-rows", message)
        {
            Remedy = "If they were truly measured apart, keep the copies.",
            Ids = [.. groups.SelectMany(rows => rows).Select(nameOf).Distinct()],
        };
    }
}
