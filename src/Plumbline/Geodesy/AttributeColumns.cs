using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// Named columns of numbers that go with some positions, such as a covariate or a time. Whatever picks or orders the
/// positions does the same to these, so row i always belongs to position i. It is immutable.
/// </summary>
internal sealed class AttributeColumns
{
    private readonly string[] names;
    private readonly double[][] columns;

    /// <summary>Takes over arrays that nothing will write to again.</summary>
    /// <param name="names">Names that all differ.</param>
    /// <param name="columns">A column for each name, all of one length.</param>
    public AttributeColumns(string[] names, double[][] columns)
    {
        this.names = names;
        this.columns = columns;
    }

    public static AttributeColumns None { get; } = new([], []);

    /// <summary>The names, in the order in which the columns were added.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>
    /// The columns in the order of <see cref="Names"/>, for a loop that is too hot to look each one up.
    /// </summary>
    public ReadOnlySpan<double[]> All => columns;

    /// <summary>The column of this name, which must only be read.</summary>
    /// <exception cref="PlumblineException">There is none.</exception>
    public double[] this[string name]
    {
        get
        {
            int index = Array.IndexOf(names, name);
            return index >= 0 ? columns[index] : throw Missing(name);
        }
    }

    public bool Has(string name) => Array.IndexOf(names, name) >= 0;

    /// <exception cref="PlumblineException">One of these names has no column.</exception>
    public void Require(IEnumerable<string> needed)
    {
        if (needed.FirstOrDefault(name => !Has(name)) is { } missing)
            throw Missing(missing);
    }

    /// <summary>These columns and one more.</summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public AttributeColumns With(string name, double[] column)
    {
        if (Has(name))
            throw new ArgumentException($"There already is an attribute {Wording.Quote(name)}.", nameof(name));
        return new([.. names, name], [.. columns, column]);
    }

    /// <summary>The rows at these indices, in their order.</summary>
    public AttributeColumns Take(IReadOnlyList<int> rows) =>
        Map(column => Vectors.Build(rows.Count, i => column[rows[i]]));

    public AttributeColumns Slice(int first, int count) => Map(column => column[first..(first + count)]);

    /// <summary>Orders two rows by the first column in which they differ. It is 0 if they differ in none.</summary>
    public int CompareRows(int row, int other)
    {
        foreach (double[] column in columns)
        {
            int order = column[row].CompareTo(column[other]);
            if (order != 0)
                return order;
        }
        return 0;
    }

    private static PlumblineException Missing(string name) =>
        new(
            new Notice(
                "missing-column",
                $"The model needs {Wording.Quote(name)} at every position, and these have none."
            )
            {
                Remedy = "Give it for the observations and for the targets.",
            }
        );

    private AttributeColumns Map(Converter<double[], double[]> convert) =>
        columns.Length == 0 ? this : new(names, Array.ConvertAll(columns, convert));
}
