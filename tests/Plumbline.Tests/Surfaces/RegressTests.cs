using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

public class RegressTests : CommandTest
{
    private const string Statsmodels = """
        import sys, pandas as pd, statsmodels.api as sm
        d, t = (pd.read_csv(name, comment='#') for name in sys.argv[1:])
        X = lambda f: sm.add_constant(f[['easting', 'northing']])
        r = sm.WLS(d.undulation, X(d), weights=1 / d.sig / (1 / d.sig).mean()).fit(method='qr')
        p = r.get_prediction(X(t), weights=1).summary_frame()
        print(*r.params, *r.bse, *r.pvalues, r.rsquared, r.rsquared_adj, r.fvalue, r.f_pvalue, r.ssr,
              *r.cov_params().const, *p['mean'], *p.mean_ci_lower, *p.obs_ci_upper)
        """;

    private static readonly double[] Sig = [1189.06, 1, 771.6, 1111.11, 657.44, 771.6, 1736.11, 3906.25, 1371.74];
    private static readonly string[] Plane = ["--y", "undulation", "--x", "easting,northing"];

    [Fact]
    public void The_nine_benchmarks_give_the_thesis_fit_and_a_sound_ANOVA()
    {
        Answer weighted = Json(["regress", WriteWeighted(), .. Plane, "--weight", "sig"]);
        Answer plain = Json(["regress", Benchmarks, .. Plane, "-o", In("report.html")]);

        double[] fitted = [2.818039, 2.226417, 3.132721, 2.391984, 2.879419, 2.853669, 2.519508, 2.196098, 2.062727];
        Close.All(fitted, weighted["points", "fitted"], 1e-6);
        Close.All([0.966503, 0.039114], weighted["anova", "sum_of_squares"][..2], 1e-6);
        Close.All([0.961104, 0.949946], [weighted["r2"], plain["r2"]], 1e-6);
        Close.All([74.1294, 56.9357], [weighted["f"], plain["f"]], 5e-5);
        Assert.Equal(-23.15774, weighted["coefficients", "value"][0], 5e-5);
    }

    [Fact]
    public void The_nine_heights_give_figure_5_26()
    {
        (double Height, int East, int North, double Weight, double Fitted)[] rows =
        [
            (457.343, 0, 0, 1, 457.342315),
            (457.544, 1, 0, 3, 457.544166),
            (457.746, 2, 0, 4, 457.746017),
            (458.088, 2, 1, 1.6, 458.087923),
            (458.430, 2, 2, 1.414, 458.429829),
            (458.228, 1, 2, 1.264, 458.227978),
            (458.026, 0, 2, 1.154, 458.026127),
            (457.684, 0, 1, 1.069, 457.684221),
            (457.886, 1, 1, 2, 457.886072),
        ];
        IEnumerable<FormattableString> lines = rows.Select(r =>
            (FormattableString)$"{r.Height},{495099.407 + 500 * r.East},{1852225.837 + 500 * r.North},{r.Weight}"
        );
        string path = Write("heights.csv", "B,C,D,E", lines);

        Answer answer = Json("regress", path, "--y", "B", "--x", "C,D", "--weight", "E");

        Close.All(rows.Select(row => row.Fitted), answer["points", "fitted"], 2e-6);
    }

    [Fact]
    public void It_agrees_with_statsmodels_on_raw_UTM_coordinates()
    {
        string weighted = WriteWeighted();
        Answer a = Json(["regress", weighted, .. Plane, "--variance", "sig", "--at", GnssPoints]);
        double[] theirs = Outside.NumbersIn(Outside.Python("statsmodels", Statsmodels, weighted, GnssPoints))[0];
        double[] ours =
        [
            .. a["coefficients", "value"],
            .. a["coefficients", "sigma"],
            .. a["coefficients", "p"],
            a["r2"],
            a["r2_adjusted"],
            a["f"],
            a["p"],
            a["anova", "sum_of_squares"][1],
            .. a["covariance", "intercept"],
            .. a["predictions", "value"],
            .. a["predictions", "mean_low"],
            .. a["predictions", "observation_high"],
        ];
        Close.All(theirs.Select(_ => 1.0), ours.Zip(theirs, (x, y) => x / y), 1e-9);
    }

    [Fact]
    public void Collinear_columns_are_refused() =>
        Assert.Contains("collinear", Fails(1, "regress", Benchmarks, "--y", "undulation", "--x", "easting,easting"));

    /// <summary>The benchmarks, with the thesis' weights as one more column.</summary>
    private string WriteWeighted()
    {
        string[] lines = [.. File.ReadLines(Benchmarks).Where(line => line[0] != '#')];
        IEnumerable<FormattableString> rows = lines[1..].Select((line, i) => (FormattableString)$"{line},{Sig[i]}");
        return Write("weighted.csv", $"{lines[0]},sig", rows);
    }
}
