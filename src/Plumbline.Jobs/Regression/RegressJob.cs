using Plumbline.Formats;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Regression;

namespace Plumbline.Jobs.Regression;

/// <summary>Ordinary and weighted least squares on any columns.</summary>
internal sealed class RegressJob()
    : Job(
        "regress",
        "Fit one column to others",
        "TABLE",
        "A table with a header, or one whose columns are named by their numbers.",
        "plumbline regress benchmarks.csv --y undulation --x easting,northing --at gnss-points.csv"
    )
{
    public override IReadOnlyList<OptionSpec> Options =>
        [.. RegressSettings.Options, CommonOptions.At, CommonOptions.AtSheet, .. CommonOptions.Tables];

    protected override Result Execute(Request request, RunControl control)
    {
        RegressSettings settings = RegressSettings.From(request);
        var log = new InputLog();
        RegressData data = RegressData.Read(request.Table(request.Inputs[0]), settings, log);
        RegressTargets? targets = request.AtTable() is { } at ? RegressTargets.Read(at, data) : null;

        LinearRegression fit = Fit(data);

        var result = new ResultBuilder(this, log);
        new RegressPresenter(fit, data).AddTo(result, targets);
        return result.Build();
    }

    /// <summary>Fits, and tells a refusal in terms of the file and its columns.</summary>
    private static LinearRegression Fit(RegressData data)
    {
        InputFile file = data.Table.File;
        try
        {
            return LinearRegression.Fit(data.Y, data.X, data.Weights);
        }
        catch (PlumblineException e) when (e.Notice.Code == "too-few-points")
        {
            throw file.Error(
                e.Notice.Code,
                $"too few rows: {data.Y.Length} given, and {data.X.Length + 1} coefficients need at least as many."
            );
        }
        catch (PlumblineException e) when (e.Notice.Code == "undetermined")
        {
            string names = Wording.List(data.Settings.X);
            throw file.Error(
                e.Notice.Code,
                $"the columns {names} are collinear: one is constant, or follows from the others.",
                e.Notice.Remedy
            );
        }
    }
}
