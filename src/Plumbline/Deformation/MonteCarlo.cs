using Plumbline.Numerics;

namespace Plumbline.Deformation;

/// <summary>One setting of the study, and the error of the least-squares displacements under it, averaged over the runs.</summary>
/// <param name="SignalSigma">σs.</param>
/// <param name="VibrationSigma">σE.</param>
/// <param name="Displacement">The true displacement of the first mark; the others have none.</param>
/// <param name="MeanAbsolute">What the paper's Table 1 holds.</param>
/// <param name="Rms">What its equation 60 defines.</param>
internal sealed record StudyCell(
    double SignalSigma,
    double VibrationSigma,
    double Displacement,
    double MeanAbsolute,
    double Rms
);

/// <summary>The study of Wiśniewski and Kamiński (2020), section 4.1: what signals and vibration do to plain least squares.</summary>
/// <param name="Cells">For 0, ½ and 1 times σs, 0 to 3 times σE, and displacements of 0, −5 and −10 mm.</param>
/// <param name="Sigmas">Of each mark's displacement, at σs and σE themselves.</param>
internal sealed record MonteCarlo(StudyCell[] Cells, double[] Sigmas)
{
    public static MonteCarlo Run(
        Network changes,
        int[] datum,
        RandomSignal signal,
        double signalSigma,
        double vibrationSigma,
        int runs,
        int seed,
        RunControl control
    )
    {
        var adjustment = new Adjustment(changes, Datum.Free);
        int n = changes.MarkCount;
        var random = new Random(seed);
        double[] InDatum(double[] u) =>
            datum.Average(mark => u[mark]) is var mean ? Vectors.Build(n, i => u[i] - mean) : u;
        double[] Response(Func<LevelLine, double> sigma)
        {
            var side = new double[n];
            foreach ((LevelLine line, double e) in changes.Lines.Zip(RandomSignal.Draw(random, changes.Lines.Length)))
            {
                double weighted = e * sigma(line) / (line.Sigma * line.Sigma);
                (side[line.To], side[line.From]) = (side[line.To] + weighted, side[line.From] - weighted);
            }
            return InDatum(adjustment.TimesCofactors(side));
        }

        (double Signal, int Vibration, double Moved)[] settings =
        [
            .. from s in (double[])[0, 0.5, 1]
            from u in (double[])[0, -0.005, -0.01]
            from e in Enumerable.Range(0, 4)
            select (s, e, u),
        ];
        double[] absolute = new double[settings.Length],
            rms = new double[settings.Length],
            squares = new double[n];
        double datumShare = datum.Contains(0) ? 1.0 / datum.Length : 0;
        for (int run = 0; run < runs; run++)
        {
            control.Report("Simulating", (double)run / runs);

            // Given z, the elements of E z are independent with the sigma σE |z|. Without a signal there is no z.
            double[] z = Vectors.Scaled(RandomSignal.Draw(random, signal.Count), Math.Sqrt(2));
            double shaken = vibrationSigma * Math.Sqrt(Vectors.Dot(z, z));
            (double[] measured, double[] waves, double[] vibration) = (
                Response(line => line.Sigma),
                InDatum(signal.Times(z, signalSigma)),
                Response(_ => shaken)
            );
            for (int c = 0; c < settings.Length; c++)
            {
                (double s, int e, double moved) = settings[c];
                double sum = 0,
                    sum2 = 0;
                for (int i = 0; i < n; i++)
                {
                    double error =
                        measured[i] + s * waves[i] + (s * signalSigma > 0 ? e * vibration[i] : 0) - moved * datumShare;
                    (sum, sum2) = (sum + Math.Abs(error), sum2 + error * error);
                    if ((s, e, moved) is (1, 1, 0))
                        squares[i] += error * error / runs;
                }
                (absolute[c], rms[c]) = (absolute[c] + sum / n / runs, rms[c] + Math.Sqrt(sum2 / n) / runs);
            }
        }
        return new(
            [
                .. settings.Select(
                    (s, c) =>
                        new StudyCell(
                            s.Signal * signalSigma,
                            s.Vibration * vibrationSigma,
                            s.Moved,
                            absolute[c],
                            rms[c]
                        )
                ),
            ],
            [.. squares.Select(Math.Sqrt)]
        );
    }
}
