namespace Plumbline.Tests.Surfaces;

public class RegressTests : CommandTest
{
    private static readonly double[] Sig = [1189.06, 1, 771.6, 1111.11, 657.44, 771.6, 1736.11, 3906.25, 1371.74];
    private static readonly string[] Plane = ["--y", "undulation", "--x", "easting,northing"];

    private string Weighted =>
        Write(
            "weighted.csv",
            string.Join(
                '\n',
                File.ReadLines(Benchmarks)
                    .Where(line => line[0] != '#')
                    .Select((line, i) => i == 0 ? $"{line},sig" : Invariant($"{line},{Sig[i - 1]}"))
            )
        );

    [Fact]
    public void The_nine_benchmarks_give_the_thesis_fit_and_a_sound_ANOVA()
    {
        (Answer weighted, Answer plain) = (
            Json(["regress", Weighted, .. Plane, "--weight", "sig"]),
            Json(["regress", Benchmarks, .. Plane, "-o", In("report.html")])
        );
        Close.All(
            [2.818039, 2.226417, 3.132721, 2.391984, 2.879419, 2.853669, 2.519508, 2.196098, 2.062727],
            weighted["points", "fitted"],
            1e-6
        );
        Close.All(
            [0.966503, 0.039114, 0.961104, 0.949946],
            [.. weighted["anova", "sum_of_squares"][..2], weighted["r2"], plain["r2"]],
            1e-6
        );
        Close.All(
            [-23.15774, 74.1294, 56.9357],
            [weighted["coefficients", "value"][0], weighted["f"], plain["f"]],
            5e-5
        );
    }

    [Fact]
    public void The_nine_heights_give_figure_5_26()
    {
        (double H, int E, int N, double W)[] rows =
        [
            (457.343, 0, 0, 1),
            (457.544, 1, 0, 3),
            (457.746, 2, 0, 4),
            (458.088, 2, 1, 1.6),
            (458.430, 2, 2, 1.414),
            (458.228, 1, 2, 1.264),
            (458.026, 0, 2, 1.154),
            (457.684, 0, 1, 1.069),
            (457.886, 1, 1, 2),
        ];
        string path = Write(
            "heights.csv",
            "B,C,D,E",
            rows.Select(r => (FormattableString)$"{r.H},{495099.407 + 500 * r.E},{1852225.837 + 500 * r.N},{r.W}")
        );
        Close.All(
            [
                457.342315,
                457.544166,
                457.746017,
                458.087923,
                458.429829,
                458.227978,
                458.026127,
                457.684221,
                457.886072,
            ],
            Json("regress", path, "--y", "B", "--x", "C,D", "--weight", "E")["points", "fitted"],
            2e-6
        );
    }

    [Fact]
    public void It_agrees_with_statsmodels_on_raw_UTM_coordinates()
    {
        Answer a = Json(["regress", Weighted, .. Plane, "--variance", "sig", "--at", GnssPoints]);
        double[] theirs = Outside.NumbersIn(
            Outside.Python(
                "statsmodels",
                """
                import sys, pandas as pd, statsmodels.api as sm
                d, t = (pd.read_csv(name, comment='#') for name in sys.argv[1:])
                X = lambda f: sm.add_constant(f[['easting', 'northing']])
                r = sm.WLS(d.undulation, X(d), weights=1 / d.sig / (1 / d.sig).mean()).fit(method='qr')
                p = r.get_prediction(X(t), weights=1).summary_frame()
                print(*r.params, *r.bse, *r.pvalues, r.rsquared, r.rsquared_adj, r.fvalue, r.f_pvalue, r.ssr, *r.cov_params().const, *p['mean'], *p.mean_ci_lower, *p.obs_ci_upper)
                """,
                Weighted,
                GnssPoints
            )
        )[0];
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
}
