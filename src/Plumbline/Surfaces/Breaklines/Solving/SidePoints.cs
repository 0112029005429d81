using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>The observations of a <see cref="SideField"/> after the fit. The whole surface counts as their trend.</summary>
internal static class SidePoints
{
    public static FittedPoint[] Of(SideField field, ScalarData data)
    {
        Linework linework = field.Model.Linework;
        FittedPoint[] spots = Spots(field);
        Dictionary<int, int> indexOf = field.Spots.Index().ToDictionary(spot => spot.Item, spot => spot.Index);
        FittedPoint PointOf(int row)
        {
            int shot = linework.ShotOfRow[row];
            if (shot < 0)
                return new(data.Values[row], signal: 0, noise: 0);
            return indexOf.TryGetValue(shot, out int index) ? spots[index] : Blunder(field, shot);
        }
        return Vectors.Build(data.Count, PointOf);
    }

    private static FittedPoint[] Spots(SideField field)
    {
        Shot[] shots = Vectors.Take(field.Model.Linework.Shots, field.Spots);
        FittedPoint PointOf(int i)
        {
            double value = field.At(shots[i].At).Value;
            return new(value, signal: 0, shots[i].Height - value)
            {
                LeaveOneOutResidual = field.Misfits[i].Residual,
                LeaveOneOutSigma = Math.Sqrt(field.Misfits[i].Variance * field.FactorAt(shots[i].At, leftOut: i)),
            };
        }

        FittedPoint[] points = default(RunControl).Map(shots.Length, PointOf);
        double[] squares = Array.ConvertAll(points, point =>
            Math.Pow(point.LeaveOneOutResidual / point.LeaveOneOutSigma ?? 0, 2)
        );
        double limit = Math.Pow(Quantiles.TwoSidedNormal(LeaveOneOut.FalseAlarmRate / Math.Max(1, squares.Length)), 2);
        foreach (
            int outlier in LocalOutliers.Find(squares, limit, Sites.InPlane(Array.ConvertAll(shots, shot => shot.At)))
        )
            points[outlier] = points[outlier] with { IsOutlier = true };
        return points;
    }

    private static FittedPoint Blunder(SideField field, int shot)
    {
        Shot own = field.Model.Linework.Shots[shot];
        SidePrediction predicted = field.At(own.At);
        double residual = own.Height - predicted.Value;
        return new(predicted.Value, signal: 0, residual)
        {
            LeaveOneOutResidual = residual,
            LeaveOneOutSigma = Math.Sqrt((predicted.Variance + field.Model.NoiseOf(shot)) * field.FactorAt(own.At)),
            IsOutlier = true,
            Weight = 0,
        };
    }
}
