using Plumbline.Collocation;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Deformation;

/// <summary>
/// <c>deform --method collocation</c>: the displacements as a tilt and a signal, with their full covariance as the noise.
/// That covariance is the one in the datum, so predictions and their sigmas are in the datum too.
/// </summary>
internal static class Settlement
{
    public static OptionSpec[] Options =>
        [
            CollocationSettings.Trend,
            CollocationSettings.Covariance,
            CollocationSettings.SignalSigma,
            CollocationSettings.Length,
        ];

    public static void AddTo(Monitoring m, Request request, ResultBuilder result, RunControl control)
    {
        EpochSeries d = m.Deformation;
        int[] common = [.. d.Epochs[m.Target].Marks.Where(d.Epochs[0].Has).Order()];
        Locations all = m.Input.Locate(Vectors.Take(m.Ids, common));
        int[] placed = Vectors.Where(common.Length, i => double.IsFinite(all.East[i])),
            marks = Vectors.Take(common, placed);
        if (placed.Length < 2)
            throw new PlumblineException(
                "Collocation needs the positions of the marks that both epochs have. Give them with --points FILE (id, easting, northing)."
            );
        if (placed.Length < common.Length)
            result.Warnings.Add(
                $"Without a position, and so left out of the settlement: {Wording.List(common.Except(marks).Select(mark => m.Ids[mark]))}."
            );
        Locations at = all.Take(placed);
        var targets = FieldTargets.Read(request, result.Log, result.Space!, at, null, Unit.Metre);

        // The covariance is singular, as the datum's mean has no error; a trace of independent noise mends that.
        double[][] covariance = d.Covariance(marks, 0, m.Target, control);
        double trace = 1e-7 * covariance.Select((row, i) => row[i]).Average(),
            scale = Math.Sqrt(d.Level.VarianceFactor);
        double[] sigmas = Vectors.Build(marks.Length, i => Math.Sqrt(Math.Max(0, covariance[i][i]) + trace));
        var data = new ScalarData(at, [.. marks.Select(mark => d.Displacement(mark, 0, m.Target).Value)], sigmas)
        {
            Correlation = (i, j) => covariance[i][j] / (sigmas[i] * sigmas[j]),
        };
        CollocationOptions options = CollocationSettings.Read(request, result.Space!, Unit.Metre) with
        {
            NoiseSigma = scale * Vectors.Median(sigmas),
            Solver = Solver.Exact,
            Validate = false,
            RejectOutliers = false,
        };
        if (
            !request.Has(CollocationSettings.Trend)
            && (marks.Length < 5 || !(LayoutCheck.Slenderness([.. at.East], [.. at.North]) > 0.01))
        )
        {
            options = options with { Trend = Trend.Constant };
            result.Warnings.Add(
                "The marks are too few, or too nearly on one line, to carry a tilt, so the trend is a constant. Away from them the settlement is not known."
            );
        }
        CollocationModel model = CollocationModel.Fit(data, options, control.Progress, control.Cancellation);
        result.Warnings.AddRange(model.Notices);
        FieldAnswer answer = targets.Predict(
            new(model, result.Space!, new("displacement"), Unit.Metre, Decimals: 5),
            control
        );
        answer.AddOpening(result);
        CollocationSummary.AddModel(result, model, result.Space!, "m");
        answer.AddClosing(result);
    }
}
