namespace Plumbline.Surfaces.Regression;

/// <summary>Refuses what a <see cref="LinearRegression"/> cannot use.</summary>
internal static class RegressionChecks
{
    public static void RequireUsable(
        IReadOnlyList<double> y,
        IReadOnlyList<IReadOnlyList<double>> columns,
        IReadOnlyList<double>? weights
    )
    {
        ArgumentNullException.ThrowIfNull(y);
        ArgumentNullException.ThrowIfNull(columns);
        if (columns.Count == 0 || columns.Any(column => column?.Count != y.Count))
            throw new ArgumentException("There must be columns, each with one value for each y.", nameof(columns));
        if (weights is not null && weights.Count != y.Count)
            throw new ArgumentException("There must be one weight for each y.", nameof(weights));

        int needed = columns.Count + 1;
        if (y.Count < needed)
            throw Error("too-few-points", $"Too few rows: {y.Count} given, and {needed} coefficients need as many.");

        foreach (IReadOnlyList<double> column in columns.Prepend(y))
            RequireEach(column, double.IsFinite, "a value that is not a finite number");
        if (weights is not null)
            RequireEach(weights, IsWeight, "a weight that is not a positive number");
    }

    public static void RequireUsableRow(IReadOnlyList<double> x, int columnCount, double? weight)
    {
        ArgumentNullException.ThrowIfNull(x);
        if (x.Count != columnCount)
            throw new ArgumentException("There must be one value for each column.", nameof(x));
        if (!x.All(double.IsFinite) || !IsWeight(weight ?? 1))
            throw Error("bad-value", $"A new row needs finite values, and a positive weight if it has one.");
    }

    public static Notice Collinear() =>
        new("undetermined", "The columns are collinear: one is constant, or follows from the others.")
        {
            Remedy = "Leave it out.",
        };

    private static bool IsWeight(double weight) => weight > 0 && double.IsFinite(weight);

    private static void RequireEach(IReadOnlyList<double> column, Func<double, bool> isUsable, string fault)
    {
        for (int row = 0; row < column.Count; row++)
        {
            if (!isUsable(column[row]))
                throw Error("bad-value", $"Row {row + 1} has {fault}.");
        }
    }

    private static PlumblineException Error(string code, FormattableString message) =>
        new(new Notice(code, FormattableString.Invariant(message)));
}
