using Plumbline.Collocation;
using Plumbline.Levelling;
using Plumbline.Surfaces;
using static Plumbline.Jobs.Levelling.LevelInput;

namespace Plumbline.Jobs.Deformation;

/// <summary><c>deform --method total</c> and <c>--simulate</c>: the two parts of Wiśniewski and Kamiński (2020).</summary>
internal sealed class TotalMethod
{
    public static readonly OptionSpec Vibration = new(
        "--vibration-sigma",
        "SIGMA",
        "The sigma of the surface noise from vibration (default 0.1mm)."
    );
    public static readonly OptionSpec Simulate = new(
        "--simulate",
        "N",
        "Run the Monte Carlo study on this network N times for each setting."
    );

    private const int MostNoiseElements = 200_000;
    private readonly Network changes;
    private readonly int[] marks,
        datum;
    private readonly string[] ids;
    private readonly TargetPoints? targets;
    private readonly Sites? sites;
    private readonly RandomSignal signal;
    private readonly double signalSigma,
        vibrationSigma;

    private TotalMethod(Monitoring m, Request request, ResultBuilder result)
    {
        (changes, marks) = TotalCollocation.Changes(m.Deformation.Epochs[0], m.Deformation.Epochs[m.Target]);
        ids = Vectors.Take(m.Ids, marks);
        datum = Vectors.Where(marks.Length, i => m.Deformation.Comparisons[m.Target - 1].Datum.Contains(marks[i]));
        if (datum.Length == 0 || changes.Parts().Length > 1)
        {
            string cause =
                datum.Length == 0
                    ? "reach no mark of the datum"
                    : $"do not join {Wording.List(changes.Parts()[1].Select(i => ids[i]))} to the rest";
            throw new PlumblineException(
                $"This method compares the lines that both epochs have, and those {cause}. The methods congruence and collocation need no common lines."
            );
        }
        Locations at = m.Input.Locate(ids);
        string[] unplaced = Vectors.Take(ids, Vectors.Where(ids.Length, i => double.IsNaN(at.East[i])));
        if (unplaced.Length > 0 && request.Has(CommonOptions.At))
            throw new PlumblineException(
                $"--at needs the positions of all marks, and --points gives none for {Wording.List(unplaced)}."
            );
        if (unplaced.Length == 0)
        {
            targets = TargetPoints.Read(request, result.Log, result.Space!, at, null);
            sites = Sites.Of(
                new(
                    [.. at.East, .. targets?.At.East ?? []],
                    [.. at.North, .. targets?.At.North ?? []],
                    at.IsGeographic
                ),
                LocalFrame.Around(at)
            );
        }
        else
        {
            result.Warnings.Add(
                $"The random displacements are taken as uncorrelated, as --points gives no position for {Wording.List(unplaced, 5)}."
            );
        }
        double metres = result.Space?.MetresPerUnit ?? 1;
        CovarianceFamily family = request.Choice<CovarianceFamily>(CollocationSettings.Covariance)
            ?? CovarianceFamily.Gaussian;
        signal = new(
            sites?.Count ?? marks.Length,
            family == CovarianceFamily.None ? null : sites,
            family,
            request.Size(CollocationSettings.Length, Unit.Metre) / metres
        );
        signalSigma = request.Size(CollocationSettings.SignalSigma, Unit.Metre, mayBeZero: true)
            ?? 3 * Vectors.Median(changes.Lines.Select(line => line.Sigma)) / Math.Sqrt(2);
        vibrationSigma = request.Size(Vibration, Unit.Metre, mayBeZero: true) ?? 1e-4;
        string correlation = signal.Length is { } length
            ? $"{OptionSpec.Spell(family)} with a length of {Entry.Amount(length * metres, "m")}"
            : "uncorrelated";
        result.Assumptions.Add(
            Entry.Of(
                "random_model",
                "Random displacements",
                $"sigma {Millimetres(signalSigma)} in each epoch, {correlation}; vibration {Millimetres(vibrationSigma)}"
            )
        );
    }

    public static OptionSpec[] Options => [Vibration, Simulate];

    public static Displacement[] AddTo(Monitoring m, Request request, ResultBuilder result) =>
        new TotalMethod(m, request, result).Solve(m, request.Seed, result);

    public static void AddSimulation(Monitoring m, Request request, ResultBuilder result, RunControl control)
    {
        // After the total method, what is assumed has been said already.
        var unsaid = new ResultBuilder(new DeformJob(), new(), result.Space);
        var setup = new TotalMethod(
            m,
            request,
            result.Summary.Any(entry => entry.Key == "signal_norm2")
            || result.Assumptions.Any(entry => entry.Key == "at")
                ? unsaid
                : result
        );
        int runs = request.Count(Simulate, 10, 10_000_000)!.Value;
        (StudyCell[] cells, double[] sigmas) = MonteCarlo.Run(
            setup.changes,
            setup.datum,
            setup.signal,
            setup.signalSigma,
            setup.vibrationSigma,
            runs,
            request.Seed,
            control
        );
        result.Tables.Add(
            new(
                "simulation",
                $"Error of the least-squares displacements over {runs:N0} runs, with {Wording.Shorten(setup.ids[0])} displaced",
                cells.Length,
                [
                    Metres("signal_sigma", i => cells[i].SignalSigma),
                    Metres("vibration_sigma", i => cells[i].VibrationSigma),
                    Metres("displacement", i => cells[i].Displacement),
                    Metres("mean_absolute_error", i => cells[i].MeanAbsolute),
                    Metres("rms_error", i => cells[i].Rms),
                ]
            )
        );
        double[] plain = new Adjustment(setup.changes, Datum.Free with { Marks = setup.datum }).Sigmas();
        double Detectable(double[] of, int i) =>
            DataSnooping.DetectableShift(m.Deformation.Level.Alpha / of.Length)
            * of[i]
            / (setup.datum.Contains(i) ? 1 - 1.0 / setup.datum.Length : 1);
        result.Tables.Add(
            m.Input.Table(
                "detectable",
                "The smallest displacement found four times in five",
                setup.ids,
                Metres("sigma", i => plain[i]),
                Metres("detectable", i => Detectable(plain, i)),
                Metres("sigma_disturbed", i => sigmas[i]),
                Metres("detectable_disturbed", i => Detectable(sigmas, i))
            )
        );
        result.ShownTables.Add("detectable");
        result.Lead.Add(
            $"In {runs:N0} simulations the mean error of a displacement is {Millimetres(cells[0].MeanAbsolute)}, and {Millimetres(cells[^11].MeanAbsolute)} with the random displacements and the vibration."
        );
    }

    private Displacement[] Solve(Monitoring m, int seed, ResultBuilder result)
    {
        var total = new TotalCollocation(changes, datum, signal, signalSigma, vibrationSigma, seed);
        (double[] plain, double[] sigmas) = (total.LeastSquares.Heights, total.LeastSquares.Sigmas());

        // The vibration and scaled sigmas explain the same misclosures, so a mark must pass the larger of the two limits.
        double[] stated = new Adjustment(changes, Datum.Free with { Marks = datum }).Sigmas();
        double Limit(int i) =>
            Math.Max(
                Quantiles.TwoSidedNormal(m.Deformation.Level.Alpha / marks.Length) * sigmas[i],
                m.Deformation.Level.Critical(marks.Length) * stated[i]
            );
        Displacement[] rows = Vectors.Build(marks.Length, i => new Displacement(
            marks[i],
            ids[i],
            0,
            m.Target,
            total.Deterministic[i] + total.Random[i],
            sigmas[i],
            Math.Abs(plain[i]) > Limit(i) + 1e-9,
            double.NaN
        ));
        result.Tables.Insert(
            0,
            m.Input.Table(
                "displacements",
                "Displacements; up is positive",
                ids,
                new TextColumn("epoch", _ => m.Plan.Names[m.Target]),
                Metres("displacement", i => rows[i].Value),
                Metres("deterministic", i => total.Deterministic[i]),
                Metres("random", i => total.Random[i]),
                Metres("least_squares", i => plain[i]),
                Metres("sigma", i => sigmas[i]),
                new FlagColumn("moved", i => rows[i].Moved)
            ) with
            {
                IsNotable = i => rows[i].Moved,
            }
        );
        result.Summary.AddRange(
            Entry.Of("signal_norm2", "Squared norm of the signal", total.Norm2, null, 6),
            Entry.Of("criterion", "Criterion", total.Criterion, null, 6),
            Entry.Of("random_spread", "Random part, sd over seeds", total.Spread, "m", 2),
            Entry.Hidden("seed", seed)
        );
        result.Lead.Add(
            total.Norm2 == 0
                ? "The measuring errors explain the misclosures, so there is no random part and the displacements are those of plain least squares."
                : $"The data determine the total displacements up to a constant, and the size of the random part, but not its pattern. The split into deterministic and random parts is one of many that fit equally well: another --seed changes it by {Millimetres(total.Spread)} (sd). For settlement with a sigma, use --method collocation."
        );
        if (total.Norm2 > 0)
            result.Warnings.Add(
                $"The split into deterministic and random displacements comes from seed {seed}, not from the data. Do not sign it as a finding."
            );
        if (
            m.Deformation.Epochs[m.Target].Marks.Where(m.Deformation.Epochs[0].Has).Except(marks).ToArray()
            is [_, ..] lost
        )
            result.Warnings.Add(
                $"On no line that both epochs have, and so left out: {Wording.List(lost.Select(mark => m.Ids[mark]))}."
            );

        int points = signal.Count;
        string Point(int i) => i < ids.Length ? ids[i] : targets!.Points.Records.Id(i - ids.Length);
        if ((long)points * changes.Lines.Length > MostNoiseElements)
            result.Warnings.Add("The noise matrix has more than 200,000 elements, and is left out.");
        else
        {
            result.Tables.Add(
                new(
                    "noise",
                    "The noise matrix",
                    points * changes.Lines.Length,
                    [
                        new TextColumn("from", k => ids[changes.Lines[k / points].From]),
                        new TextColumn("to", k => ids[changes.Lines[k / points].To]),
                        new TextColumn("id", k => Point(k % points)),
                        new NumberColumn("noise", k => total.Noise(k / points, k % points), "m", 7),
                    ]
                )
                {
                    IsInReport = false,
                }
            );
        }
        if (targets is null)
            return rows;
        var tin = new Triangulation(sites!.X[..marks.Length], sites.Y[..marks.Length]);
        double[] between = Vectors.Build(targets.At.Count, k =>
            tin.Interpolate(total.Deterministic, sites.X[marks.Length + k], sites.Y[marks.Length + k]) is var inside
            && !double.IsNaN(inside)
                ? inside
                : AlongLine(total.Deterministic, marks.Length + k)
        );
        result.Tables.Insert(
            0,
            targets.ToTable(
                "Unlevelled points; this method gives them no sigma",
                [
                    Metres("displacement", k => between[k] + total.Random[marks.Length + k]),
                    Metres("deterministic", k => between[k]),
                    Metres("random", k => total.Random[marks.Length + k]),
                    Metres("sigma", _ => double.NaN),
                ]
            )
        );
        return rows;
    }

    // The paper's equation 63, at the foot of the point on the nearest levelled line.
    private double AlongLine(double[] values, int point) =>
        changes
            .Lines.Select(line =>
            {
                (double dx, double dy, double x, double y) = (
                    sites!.X[line.To] - sites.X[line.From],
                    sites.Y[line.To] - sites.Y[line.From],
                    sites.X[point] - sites.X[line.From],
                    sites.Y[point] - sites.Y[line.From]
                );
                double t = Math.Clamp((x * dx + y * dy) / (dx * dx + dy * dy + 1e-300), 0, 1);
                return (
                    Distance: double.Hypot(x - t * dx, y - t * dy),
                    Value: values[line.From] + t * (values[line.To] - values[line.From])
                );
            })
            .MinBy(foot => foot.Distance)
            .Value;
}
