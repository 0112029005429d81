using System.Buffers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// Products with the covariance matrix K of a model's signal, which is computed piece by piece and never stored. Each
/// costs one evaluation of the covariance for each element of K, and sums in an order that no number of threads
/// changes.
/// </summary>
/// <remarks>
/// Between targets and observations, the targets must be the rows: only there does a signal accept their columns.
/// </remarks>
internal static class SignalMatrix
{
    private const int H = Panel.Height;

    /// <summary>The sites in one piece. A panel with so many columns takes 74 kB, and stays in the cache.</summary>
    private const int PieceSize = 16 * H;

    /// <summary>Writes one <see cref="Panel"/> of K, or zeros where the model has no signal.</summary>
    public static void FillPanel(
        CovarianceModel model,
        Sites rows,
        int firstRow,
        Sites columns,
        int columnCount,
        Span<double> panel
    )
    {
        if (model.Signal is null)
            panel.Clear();
        else
            model.Signal.FillPanel(rows, firstRow, columns, columnCount, model.SignalVariance, panel);
    }

    /// <summary>K x, on this thread alone. It suits few columns.</summary>
    public static double[] Times(CovarianceModel model, Sites rows, Sites columns, double[] x) =>
        TimesEach(model, rows, columns, [x])[0];

    /// <summary>The same for each of several vectors x.</summary>
    public static double[][] TimesEach(CovarianceModel model, Sites rows, Sites columns, double[][] vectors)
    {
        double[][] products = Vectors.Build(vectors.Length, _ => new double[rows.Count]);
        if (!model.HasSignal || columns.Count == 0)
            return products;

        double[] panel = ArrayPool<double>.Shared.Rent(columns.Count * H);
        for (int first = 0; first < rows.Count; first += H)
        {
            FillPanel(model, rows, first, columns, columns.Count, panel);
            for (int v = 0; v < vectors.Length; v++)
                AddProduct(panel, vectors[v], products[v].AsSpan(first));
        }
        ArrayPool<double>.Shared.Return(panel);
        return products;
    }

    /// <summary>K x for each vector x, on all cores.</summary>
    public static double[][] TimesEach(
        CovarianceModel model,
        Sites rows,
        Sites columns,
        double[][] vectors,
        RunControl control
    )
    {
        double[][] products = Vectors.Build(vectors.Length, _ => new double[rows.Count]);
        if (!model.HasSignal || vectors.Length == 0)
            return products;

        Piece[] pieces = Cut(columns);
        ForEachWithPanel(Panel.CountFor(rows.Count), MultiplyPanel, control);
        return products;

        void MultiplyPanel(int index, double[] panel)
        {
            foreach (Piece piece in pieces)
            {
                FillPanel(model, rows, index * H, piece.Sites, piece.Count, panel);
                for (int v = 0; v < vectors.Length; v++)
                    AddProduct(panel, piece.Of(vectors[v]), products[v].AsSpan(index * H));
            }
        }
    }

    /// <summary>Kᵀw, for one weight to each row.</summary>
    public static double[] TransposedTimes(
        CovarianceModel model,
        Sites rows,
        Sites columns,
        double[] weights,
        RunControl control
    )
    {
        var product = new double[columns.Count];
        if (!model.HasSignal)
            return product;

        Piece[] pieces = Cut(columns);
        ForEachWithPanel(pieces.Length, MultiplyPiece, control);
        return product;

        void MultiplyPiece(int index, double[] panel)
        {
            Piece piece = pieces[index];
            for (int first = 0; first < rows.Count; first += H)
            {
                FillPanel(model, rows, first, piece.Sites, piece.Count, panel);
                ReadOnlySpan<double> w = weights.AsSpan(first, Math.Min(H, rows.Count - first));
                for (int k = 0; k < piece.Count; k++)
                    product[piece.First + k] += Vectors.Dot(w, panel.AsSpan(k * H, H));
            }
        }
    }

    /// <summary>wᵀK w, the variance of a weighted sum of the signal at some sites. It needs only half of K.</summary>
    public static double QuadraticForm(CovarianceModel model, Sites sites, double[] weights, RunControl control)
    {
        if (!model.HasSignal)
            return 0;

        Piece[] pieces = Cut(sites);
        var sums = new double[Panel.CountFor(sites.Count)];
        ForEachWithPanel(sums.Length, SumPanel, control);
        return sums.Sum();

        void SumPanel(int index, double[] panel)
        {
            int first = index * H;
            int own = first / PieceSize;
            ReadOnlySpan<double> w = weights.AsSpan(first, Math.Min(H, sites.Count - first));
            Span<double> product = stackalloc double[H];
            for (int k = 0; k <= own; k++)
            {
                FillPanel(model, sites, first, pieces[k].Sites, pieces[k].Count, panel);
                Panel.Multiply(panel, pieces[k].Of(weights), product);

                // A piece before the diagonal stands for its mirror image too.
                sums[index] += (k < own ? 2 : 1) * Vectors.Dot(w, product);
            }
        }
    }

    /// <summary>Adds a panel times x to the start of a vector, which may end before the panel's rows do.</summary>
    private static void AddProduct(double[] panel, ReadOnlySpan<double> x, Span<double> sum)
    {
        Span<double> product = stackalloc double[H];
        Panel.Multiply(panel, x, product);
        Vectors.AddScaled(sum[..Math.Min(H, sum.Length)], 1, product);
    }

    private static Piece[] Cut(Sites sites) =>
        [.. Enumerable.Range(0, sites.Count).Chunk(PieceSize).Select(rows => new Piece(rows[0], sites.Take(rows)))];

    /// <summary>Runs tasks on all cores, and lends each the room for a panel of one piece.</summary>
    private static void ForEachWithPanel(int count, Action<int, double[]> work, RunControl control)
    {
        control.ForEach(count, NewWorker, SymmetricRows.Stage);

        Action<int> NewWorker()
        {
            var panel = new double[PieceSize * H];
            return task => work(task, panel);
        }
    }

    /// <summary>A run of consecutive sites.</summary>
    private sealed record Piece(int First, Sites Sites)
    {
        public int Count => Sites.Count;

        /// <summary>Its part of a vector that has an element for every site.</summary>
        public ReadOnlySpan<double> Of(double[] vector) => vector.AsSpan(First, Count);
    }
}
