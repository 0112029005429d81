using Plumbline.Formats;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Regression;

/// <summary>The options of <c>regress</c>. Each column is named as the user wrote it, by header or number.</summary>
/// <param name="Y">The column to explain.</param>
/// <param name="X">The columns that explain it.</param>
/// <param name="Weighting">What the weighing columns hold.</param>
/// <param name="WeightColumns">Those columns.</param>
internal sealed record RegressSettings(string Y, string[] X, RegressWeighting Weighting, string[] WeightColumns)
{
    /// <summary>The tables of covariances and correlations grow with the square of this.</summary>
    private const int MostColumns = 200;

    private static readonly OptionSpec YOption = new("--y", "COL", "The column to explain, by its header or number.");
    private static readonly OptionSpec XOption = new(
        "--x",
        "COL,COL",
        "The columns that explain it. There is always an intercept."
    );
    private static readonly OptionSpec Weight = new("--weight", "COL", "Weigh each row by this column.");
    private static readonly OptionSpec Variance = new(
        "--variance",
        "COL,COL",
        "Weigh each row by one over the sum of these variances."
    );

    public static OptionSpec[] Options => [YOption, XOption, Weight, Variance];

    public static RegressSettings From(Request request)
    {
        if (request.Text(YOption) is not { } y || !request.Has(XOption))
            throw new UsageException("Name the columns, with --y COL and --x COL,COL.");
        if (request.Has(Weight))
            request.Refuse("with --weight", Variance);

        string[] x = Names(request, XOption);
        string[] weight = Names(request, Weight);
        if (x.Length > MostColumns || weight.Length > 1)
            throw new UsageException($"--x takes up to {MostColumns} columns, and --weight one.");

        if (request.Has(Weight))
            return new(y, x, RegressWeighting.Weight, weight);
        if (request.Has(Variance))
            return new(y, x, RegressWeighting.Variances, Names(request, Variance));
        return new(y, x, RegressWeighting.Equal, []);
    }

    private static string[] Names(Request request, OptionSpec option) =>
        request.Text(option)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
}
