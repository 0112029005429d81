using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>The innovations of a field, and what each of them comes to when it is predicted with the help of the others.</summary>
/// <param name="Field">The observations.</param>
/// <param name="Terms">The coarsest of them, each with its predecessors.</param>
/// <param name="Witnesses">The search among those.</param>
/// <param name="Innovations">Their innovations, with the variances of the global covariance.</param>
internal sealed record LocalEvidence(LocalData Field, Conditioning Terms, Witnesses Witnesses, Innovations Innovations)
{
    /// <summary>Only so many of the coarsest rows are used, which bounds the time and the memory.</summary>
    public const int MostRows = 200_000;

    /// <summary>The places that each innovation is predicted from.</summary>
    private const int Predecessors = 20;

    /// <summary>The first places have too few predecessors, and show the trend more than the signal.</summary>
    private const int FirstPlace = 4;

    /// <summary>The innovations in one task.</summary>
    private const int Batch = 256;

    /// <summary>The variants, if the values follow them. The innovations are then those of their mixture.</summary>
    public LocalShape? Shape { get; init; }

    /// <summary>The ranks of the innovations that count.</summary>
    public int[] Ranks => [.. Enumerable.Range(First, Terms.Count - First)];

    private int First => FirstPlace * Field.RowsPerPlace;

    public static LocalEvidence Of(LocalData field, int mostRows, RunControl control)
    {
        int rows = field.RowsPerPlace;
        int[] ranks = Vectors.Build(Math.Min(mostRows, field.Data.Count), rank => rank);
        Conditioning terms = Conditioning.Find(field.Data, ranks, Predecessors * rows, control.Silent);
        Witnesses witnesses = Witnesses.Of(terms, field.Tree, FirstPlace * rows, rows);
        return new(field, terms, witnesses, Innovations.Of(terms, field.Residuals, field.Model, control));
    }

    public LocalScale ScaleWith(double steadiness, double contrast)
    {
        double[] squares = Innovations.Squares();
        return new(squares, squares[First..].Average(), steadiness, contrast);
    }

    /// <summary>The same with each innovation taken from the mixture of variants that the others around it favour.</summary>
    public LocalEvidence WithShape(RunControl control)
    {
        CovarianceModel[] models = Variants.Of(Field.Model, Vectors.Median(Innovations.Variances));
        Innovations[] all =
        [
            Innovations,
            .. models.Skip(1).Select(model => Innovations.Of(Terms, Field.Residuals, model, control)),
        ];
        LocalShape shape = LocalShape.Of(models, all);
        double Mixed(int rank, List<Witness> witnesses) =>
            shape.Probabilities(witnesses).Zip(all, (share, variant) => share * variant.Residuals[rank]).Sum();

        double[] residuals = [.. Innovations.Residuals[..First], .. AtEach(Ranks, Mixed, control)];
        return this with { Shape = shape, Innovations = Innovations with { Residuals = residuals } };
    }

    /// <summary>Computes something for some innovations from the witnesses of each, among which it is not itself.</summary>
    public T[] AtEach<T>(int[] ranks, Func<int, List<Witness>, T> compute, RunControl control)
    {
        var results = new T[ranks.Length];
        control.ForEach((ranks.Length + Batch - 1) / Batch, NewWorker);
        return results;

        Action<int> NewWorker()
        {
            List<Witness> witnesses = [];
            return task =>
            {
                for (int i = task * Batch; i < Math.Min(ranks.Length, (task + 1) * Batch); i++)
                {
                    Witnesses.Gather(
                        Field.Data.Sites.Position(ranks[i]),
                        Witnesses.LogScaleOf(ranks[i]),
                        ranks[i],
                        witnesses
                    );
                    results[i] = compute(ranks[i], witnesses);
                }
            };
        }
    }
}
