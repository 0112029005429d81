using MathNet.Numerics.LinearAlgebra;
using Plumbline.Numerics;
using Plumbline.Numerics.Sparse;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// The cofactor matrix Q = (AᵀP A)⁻¹ of a network's heights, held as the sparse Cholesky factor of the normal matrix.
/// The rows and columns of a mark that is held are zero.
/// </summary>
internal sealed class HeightCofactors
{
    /// <summary>Stands for the unknown of a mark that has none.</summary>
    private const int Held = -1;

    private readonly int[] unknownOf;
    private readonly SparseCholesky normals;

    private HeightCofactors(int[] unknownOf, int unknownCount, SparseCholesky normals)
    {
        this.unknownOf = unknownOf;
        this.normals = normals;
        UnknownCount = unknownCount;
    }

    public int UnknownCount { get; }

    /// <summary>An element of Q, for a mark with itself or with one that a line or a block joins it to.</summary>
    public double this[int a, int b] =>
        unknownOf[a] == Held || unknownOf[b] == Held ? 0 : normals.Inverse(unknownOf[a], unknownOf[b]);

    /// <summary>Forms and factorises the normal matrix.</summary>
    /// <param name="graph">The lines.</param>
    /// <param name="blocks">The heights that are observations too.</param>
    /// <param name="isHeld">Tells the marks that are no unknowns.</param>
    public static HeightCofactors Of(MarkGraph graph, WeightedBlock[] blocks, Func<int, bool> isHeld)
    {
        var unknownOf = new int[graph.MarkCount];
        int unknownCount = 0;
        for (int mark = 0; mark < unknownOf.Length; mark++)
            unknownOf[mark] = isHeld(mark) ? Held : unknownCount++;

        List<MatrixElement> terms = NormalTerms(graph, blocks, unknownOf);
        return new(unknownOf, unknownCount, SparseCholesky.Factorise(unknownCount, terms));
    }

    /// <summary>Q x, where x has an element for every mark.</summary>
    public double[] Times(double[] x)
    {
        var side = new double[UnknownCount];
        for (int mark = 0; mark < x.Length; mark++)
        {
            if (unknownOf[mark] != Held)
                side[unknownOf[mark]] = x[mark];
        }

        double[] solved = normals.Solve(side);
        return Vectors.Build(x.Length, mark => unknownOf[mark] == Held ? 0 : solved[unknownOf[mark]]);
    }

    /// <summary>The terms that add up to one triangle of AᵀP A.</summary>
    private static List<MatrixElement> NormalTerms(MarkGraph graph, WeightedBlock[] blocks, int[] unknownOf)
    {
        var terms = new List<MatrixElement>(3 * graph.Lines.Length);
        foreach (GraphLine line in graph.Lines)
        {
            double weight = 1 / line.Variance;
            Add(line.From, line.From, weight);
            Add(line.To, line.To, weight);
            Add(line.From, line.To, -weight);
        }
        foreach ((HeightBlock given, Matrix<double> weights) in blocks)
        {
            foreach ((int i, int j, double weight) in weights.EnumerateIndexed())
            {
                if (i >= j)
                    Add(given.Marks[i], given.Marks[j], weight);
            }
        }
        return terms;

        void Add(int a, int b, double value)
        {
            if (unknownOf[a] != Held && unknownOf[b] != Held)
                terms.Add(new(unknownOf[a], unknownOf[b], value));
        }
    }
}
