using MathNet.Numerics.LinearAlgebra;
using Plumbline.Collocation;
using Plumbline.Deformation;
using Plumbline.Deformation.RandomSurfaces;
using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Levelling;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Deformation;

public class RandomSurfaceTests
{
    [Theory, InlineData(0.0), InlineData(1.0)]
    public void The_closed_form_is_a_fixed_point_of_the_papers_iteration(double unevenness)
    {
        const int Marks = 9;
        const int Points = 11;
        const double Vibration = 0.2;
        const double Signal = 0.6;
        GraphLine[] lines = UnevenGrid(unevenness);
        RandomSignal signal = SignalOnGrid(Points);
        TotalSolution total = TotalSolution.Solve(
            new(Marks, lines),
            Rows.Map(Marks, i => i),
            signal,
            Signal,
            Vibration,
            seed: 1
        );

        // The matrices of the paper's model (24).
        MatrixBuilder<double> build = Matrix<double>.Build;
        Matrix<double> r = build.DenseOfColumnArrays(
            Rows.Map(Points, j => signal.Times(Vectors.Unit(Points, j), Signal))
        );
        Matrix<double> e = build.Dense(lines.Length, Points, total.Noise);
        Matrix<double> b = DesignMatrix(lines, Points);
        Matrix<double> a = b.SubMatrix(0, lines.Length, 0, Marks);
        Matrix<double> disturbed = b + e * r.Inverse();
        Matrix<double> cEta = 2 * r * r.Transpose();
        Matrix<double> cV = build.DenseOfDiagonalArray([.. lines.Select(line => line.Variance)]);
        Vector<double> dy = Vector<double>.Build.DenseOfEnumerable(lines.Select(line => line.Dh));

        // One step of its iteration: (51), (53), (54), (56), and (57) with the R⁻¹ that it lacks.
        Matrix<double> weight = (disturbed * cEta * disturbed.Transpose() + cV).Inverse();
        Vector<double> u = (a.Transpose() * weight * a + 1).Solve(a.Transpose() * weight * dy);
        Vector<double> lambda = weight * (dy - a * u);
        Vector<double> eta = cEta * disturbed.Transpose() * lambda;
        Matrix<double> nextE = Vibration * Vibration * lambda.OuterProduct(r.Solve(eta));

        Assert.True(total.SquaredNorm > 1);
        Close.All(
            [.. total.DeterministicPart, .. total.Multipliers, .. total.RandomPart],
            [.. u, .. lambda, .. eta],
            1e-8
        );
        Close.All(e.Enumerate(), nextE.Enumerate(), 1e-8);
    }

    [Fact]
    public void The_size_of_the_random_part_needs_no_positions()
    {
        // The quay's 14 changes have c = 2 × 0.2² mm² and misclose by 6 mm, and t = (σE √(2 S) − c) / σE².
        double expected = (0.1 * Math.Sqrt(2 * 36.0 / 14) - 0.08) / 0.01;
        TotalCollocation total = RandomSurface.Of(Quay(), MarkPositions.None).Collocate();

        Assert.Equal(expected, total.SquaredNorm, 1e-8);
        Assert.Equal(["random-part-uncorrelated", "split-from-seed"], total.Notices.Select(notice => notice.Code));
        Assert.Throws<ArgumentOutOfRangeException>(() => total.Noise(line: 14, point: 0));
    }

    [Fact]
    public void Impossible_arguments_are_refused()
    {
        LineChanges changes = Quay();
        RandomSurface Unplaced(RandomSurfaceOptions options) => RandomSurface.Of(changes, MarkPositions.None, options);

        Assert.Throws<ArgumentException>(() => Unplaced(new() { VibrationSigma = double.NaN }));
        Assert.Throws<ArgumentOutOfRangeException>(() => Unplaced(new()).Simulate(runs: 0));
        Assert.Throws<PlumblineException>(() => Unplaced(new() { Unlevelled = new([0], [0], isGeographic: false) }));
    }

    private static LineChanges Quay()
    {
        LevelFile[] files =
        [
            LevelFile.Read(Outside.Example("quay/1998.csv")),
            LevelFile.Read(Outside.Example("quay/2008.csv")),
        ];
        var options = new DeformationOptions
        {
            Datum = DisplacementDatum.All,
            Levelling = new() { Precision = LevelPrecision.PerLine(0.0002) },
        };
        return DeformationAnalysis.Compare(EpochFiles.Split(files).Epochs, options).LineChanges();
    }

    private static RandomSignal SignalOnGrid(int points)
    {
        double[] east = Rows.Map(points, i => i % 3 * 50.0);
        double[] north = Rows.Map(points, i => i / 3 * 50.0);
        return RandomSignal.At(new Sites(east, north, new double[points]), CovarianceFamily.Gaussian, length: 60);
    }

    private static Matrix<double> DesignMatrix(GraphLine[] lines, int points)
    {
        Matrix<double> design = Matrix<double>.Build.Dense(lines.Length, points);
        foreach ((int k, GraphLine line) in lines.Index())
        {
            design[k, line.From] = -1;
            design[k, line.To] = 1;
        }
        return design;
    }

    /// <summary>Changes on a grid of 3 by 3 marks that scatter far more than their sigmas say.</summary>
    private static GraphLine[] UnevenGrid(double unevenness)
    {
        var random = new Random(3);
        GraphLine Numbered(LevelLine line) =>
            new(line.From[0] - '0', line.To[0] - '0', line.Dh, 0.3 * (1 + unevenness * random.NextDouble()));
        return [.. LevelGrid.Lines(random, 3, _ => 0, sigma: 2).Select(Numbered)];
    }
}
