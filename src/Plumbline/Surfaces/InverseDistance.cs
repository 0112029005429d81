using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>The mean of the nearest points, weighted by a power of their inverse distance. At a point it is that point's value.</summary>
internal sealed class InverseDistance : Interpolator
{
    private readonly KdTree tree;
    private readonly double power;
    private readonly int neighbours;

    public InverseDistance(ScalarData data, double power, int neighbours)
        : base(data) =>
        (tree, this.power, this.neighbours) = (new(At.X, At.Y, new double[At.Count]), power, neighbours);

    protected override double ValueAt(double x, double y) => Mean(x, y, -1);

    protected override double Without(int point) => Mean(At.X[point], At.Y[point], point);

    private double Mean(double x, double y, int without)
    {
        // Points as far as the last one count too; else the order of the rows would choose among them.
        int count = neighbours + (without < 0 ? 0 : 1);
        Span<int> near = stackalloc int[count + 8];
        Span<double> squared = stackalloc double[count + 8];
        tree.Nearest(x, y, 0, near, squared);
        double sum = 0,
            total = 0,
            least = double.NaN;
        for (int k = 0; k < near.Length && near[k] >= 0 && squared[k] <= squared[count - 1] * (1 + 1e-9); k++)
        {
            if (near[k] == without)
                continue;
            if (double.IsNaN(least))
                least = squared[k];
            double weight = squared[k] == 0 ? 1 : Math.Pow(least / squared[k], power / 2);
            (sum, total) = (sum + weight * Data.Values[near[k]], total + weight);
        }
        return sum / total;
    }
}
