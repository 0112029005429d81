using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// The runs of a <see cref="DisturbanceStudy"/>. Least squares is linear, so each run solves once for each of the three
/// sources of error, and every setting scales and adds those. The paper solves each setting on its own.
/// </summary>
internal sealed class DisturbanceSimulation
{
    private readonly RandomSurface surface;
    private readonly HeightCofactors cofactors;
    private readonly Random random;
    private readonly int runs;

    // Means over the runs, which grow with each: two for each setting, and one for each mark.
    private readonly double[] meanAbsoluteErrors = new double[StudySetting.All.Length];
    private readonly double[] rmsErrors = new double[StudySetting.All.Length];
    private readonly double[] disturbedVariances;

    private DisturbanceSimulation(RandomSurface surface, HeightCofactors cofactors, Random random, int runs)
    {
        this.surface = surface;
        this.cofactors = cofactors;
        this.random = random;
        this.runs = runs;
        disturbedVariances = new double[Graph.MarkCount];
    }

    private MarkGraph Graph => surface.Changes.Graph;

    private int[] Datum => surface.Changes.Datum;

    public static DisturbanceSimulation Run(RandomSurface surface, int runs, int seed, RunControl control)
    {
        HeightCofactors cofactors = Adjustment.Solve(surface.Changes.Graph, GraphDatum.Free).Cofactors;
        var simulation = new DisturbanceSimulation(surface, cofactors, new Random(seed), runs);
        for (int run = 0; run < runs; run++)
        {
            control.Report("Simulating", (double)run / runs);
            MarkErrors errors = simulation.Draw();
            for (int k = 0; k < StudySetting.All.Length; k++)
                simulation.Tally(k, errors);
        }
        return simulation;
    }

    public DisturbanceCase CaseOf(StudySetting setting)
    {
        int k = Array.IndexOf(StudySetting.All, setting);
        return new()
        {
            SignalSigma = setting.Signal * surface.SignalSigma,
            VibrationSigma = setting.Vibration * surface.VibrationSigma,
            Displacement = setting.Displacement,
            MeanAbsoluteError = meanAbsoluteErrors[k],
            RmsError = rmsErrors[k],
        };
    }

    /// <summary>The standard deviation of each mark's displacement at σs and σE themselves.</summary>
    public double[] DisturbedSigmas() => Array.ConvertAll(disturbedVariances, Math.Sqrt);

    private MarkErrors Draw()
    {
        // η is the difference of two epochs' signals, so z = R⁻¹η has the variance 2.
        double[] z = Vectors.Scaled(RandomSignal.Draw(random, surface.Signal.Count), Math.Sqrt(2));

        // Given z, the elements of E z are independent with the sigma σE |z|, so E itself is not needed.
        double shaking = surface.VibrationSigma * Math.Sqrt(Vectors.Dot(z, z));
        double[] measuring = ResponseToLineErrors(line => line.Sigma);
        double[] vibration = ResponseToLineErrors(_ => shaking);
        double[] signal = InDatum(surface.Signal.Times(z, surface.SignalSigma));
        return new(measuring, signal, vibration, ShareOfFirstMark: Datum.Contains(0) ? 1.0 / Datum.Length : 0);
    }

    /// <summary>Q AᵀP e in the datum, for independent errors e of the lines with these sigmas.</summary>
    private double[] ResponseToLineErrors(Func<GraphLine, double> sigmaOf)
    {
        var side = new double[Graph.MarkCount];
        foreach ((GraphLine line, double normal) in Graph.Lines.Zip(RandomSignal.Draw(random, Graph.Lines.Length)))
        {
            double weighted = normal * sigmaOf(line) / line.Variance;
            side[line.To] += weighted;
            side[line.From] -= weighted;
        }
        return InDatum(cofactors.Times(side));
    }

    private double[] InDatum(double[] displacements)
    {
        double mean = Datum.Average(mark => displacements[mark]);
        return Vectors.Build(Graph.MarkCount, mark => displacements[mark] - mean);
    }

    private void Tally(int k, MarkErrors errors)
    {
        StudySetting setting = StudySetting.All[k];
        bool isDisturbedCase = setting == StudySetting.Disturbed;

        // Without a signal there is no z, and so nothing for the vibration to act on.
        double vibration = setting.Signal * surface.SignalSigma > 0 ? setting.Vibration : 0;
        double datumShift = setting.Displacement * errors.ShareOfFirstMark;
        int count = Graph.MarkCount;
        double sumOfSizes = 0;
        double sumOfSquares = 0;
        for (int i = 0; i < count; i++)
        {
            double error = errors.Measuring[i] + setting.Signal * errors.Signal[i] + vibration * errors.Vibration[i];
            error -= datumShift;
            sumOfSizes += Math.Abs(error);
            sumOfSquares += error * error;
            if (isDisturbedCase)
                disturbedVariances[i] += error * error / runs;
        }
        meanAbsoluteErrors[k] += sumOfSizes / count / runs;
        rmsErrors[k] += Math.Sqrt(sumOfSquares / count) / runs;
    }

    /// <summary>What each source of error does to the displacement of every mark, in one run.</summary>
    /// <param name="Measuring">The effect of the measuring errors.</param>
    /// <param name="Signal">That of the random heights, at σs.</param>
    /// <param name="Vibration">That of the vibration, at σE.</param>
    /// <param name="ShareOfFirstMark">
    /// The share of the first mark's displacement that the datum passes on to all.
    /// </param>
    private sealed record MarkErrors(double[] Measuring, double[] Signal, double[] Vibration, double ShareOfFirstMark);
}
