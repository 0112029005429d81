using Plumbline.Collocation;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Polynomials;
using static System.FormattableString;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>Runs the steps of <see cref="SamplingSelection"/>, and judges the network before and after them.</summary>
internal static class SamplingPlanner
{
    /// <summary>Below this, the kept marks alone determine the polynomial too weakly to check it by.</summary>
    private const double LeastIndependenceForCheck = 1e-8;

    /// <summary>
    /// Holst's sound designs have a mean redundancy of 0.69 to 0.76, and the one that is too dense has 0.83 (Table 1).
    /// </summary>
    private const double MostRedundancy = 0.8;

    /// <summary>
    /// That design has 11 significant terms of 21, and the sound ones have at least 11 of 15. The limit lies between.
    /// </summary>
    private const double LeastShareOfTerms = 2.0 / 3;

    public static SamplingDesign Plan(Stepwise surface, DesignArea area, SamplingOptions options)
    {
        int[] sound = Vectors.Where(area.Marks.Length, mark => surface.Final.Fit.IsKept[mark]);
        SamplingGrid grid = SamplingGrid.For(surface.Final.Order, options.MarksPerWave, area.Region.Box);

        var selection = new SamplingSelection(surface, area, grid);
        selection.FillCells(sound);
        selection.Thin(options.MaxRedundancy);
        Notice[] density = [.. TestDensity(surface.Final, selection.Count)];
        if (options.KeepRim)
            selection.RestoreRim(sound);
        int twins = options.AddTwins ? selection.AddTwins() : 0;

        int[] kept = selection.Kept;
        PlanePoint[] added = selection.Added;
        PlanePoint[] all = [.. area.Marks, .. added];
        ILookup<bool, int> dropped = sound.Except(kept).ToLookup(mark => area.IsBeyondBoundary(all[mark]));
        int[] outside = [.. dropped[true]];
        return new(surface.Data.Locations, StatusesOf(area.Marks.Length, sound, kept), area.ToLocations(added))
        {
            Region = area.Describe(),
            CellsPerSide = grid.CellsPerSide,
            GridLines = [.. grid.Lines().Select(area.ToLocations)],
            TwinCount = twins,
            Before = ReliabilityOf(surface, all, members: sound),
            After = ReliabilityOf(
                surface,
                all,
                members: [.. kept, .. Enumerable.Range(area.Marks.Length, added.Length)]
            ),
            DroppedOutside = outside.AsReadOnly(),
            CheckResiduals = Check(surface, all, kept, checks: dropped[false]).Freeze(),
            Notices = [.. NoticesOf(surface, outside.Length), .. density],
        };
    }

    private static MarkStatus[] StatusesOf(int count, int[] sound, int[] kept)
    {
        MarkStatus[] statuses = Vectors.Build(count, _ => MarkStatus.Outlier);
        foreach (int mark in sound)
            statuses[mark] = MarkStatus.Drop;
        foreach (int mark in kept)
            statuses[mark] = MarkStatus.Keep;
        return statuses;
    }

    private static NetworkReliability ReliabilityOf(Stepwise surface, PlanePoint[] marks, int[] members)
    {
        double[] impactsOfMembers = SamplingSelection.Geometry(surface, Vectors.Take(marks, members)).Impacts;
        double[] impacts = Vectors.Build(marks.Length, _ => double.NaN);
        for (int k = 0; k < members.Length; k++)
            impacts[members[k]] = impactsOfMembers[k];
        return new(impacts, surface.NoiseSigmaOf(stated: null));
    }

    /// <summary>
    /// The residuals of some marks from the polynomial of the kept ones. That is fitted to the residuals from the
    /// polynomial of all marks, which gives the same and keeps the digits of large values.
    /// </summary>
    private static double[] Check(Stepwise surface, PlanePoint[] marks, int[] kept, IEnumerable<int> checks)
    {
        ScalarData data = surface.Data;
        Predictions fitted = surface.Predict(data.Locations);
        double[] residuals = Vectors.Build(data.Count, mark => data.Values[mark] - fitted.Values[mark]);

        double[][] design = surface.Design(Sites.InPlane(marks));
        double[][] designOfKept = Array.ConvertAll(design, column => Vectors.Take(column, kept));
        TrendFit fit = TrendFit.Solve(designOfKept, Vectors.Take(residuals, kept), logDeterminant: 0);

        double[] found = Vectors.Build(marks.Length, _ => double.NaN);
        if (!(fit.Qr.Independence > LeastIndependenceForCheck))
            return found;

        var scratch = new double[design.Length];
        foreach (int mark in checks)
            found[mark] = residuals[mark] - fit.Evaluate(design, mark, scratch);
        return found;
    }

    /// <summary>
    /// The grid follows the polynomial's order, and the redundancy its number of terms. Where few terms are
    /// significant, the two part company: the limitation of the paper's sections 4.3 and 5.
    /// </summary>
    private static IEnumerable<Notice> TestDensity(OrderTrial polynomial, int marks)
    {
        double redundancy = 1 - (double)polynomial.Parameters / marks;
        if (redundancy <= MostRedundancy || polynomial.Parameters >= LeastShareOfTerms * polynomial.TermsOfOrder)
            yield break;

        string terms = Wording.Count(polynomial.Parameters, "significant term");
        string message =
            Invariant($"This design is denser than it need be: its grid suits all {polynomial.TermsOfOrder} terms ")
            + Invariant($"of order {polynomial.Order}, but the polynomial has only {terms}. ")
            + Invariant($"The mean redundancy is {redundancy:0.00}, where about 0.75 is enough.");
        yield return new("design-too-dense", message)
        {
            Remedy = "Give fewer marks to a wave, or a lower limit for the redundancy.",
        };
    }

    private static IEnumerable<Notice> NoticesOf(Stepwise surface, int droppedOutside)
    {
        if (!surface.Fits)
        {
            const string Message =
                "This design rests on a polynomial that does not fit, so it drops marks that are needed.";
            yield return new("design-on-poor-fit", Message) { Remedy = "Design by the variance of a collocation." };
        }
        if (droppedOutside > 0)
        {
            string marks = Wording.Count(droppedOutside, "mark");
            yield return new(
                "marks-outside-boundary",
                $"{marks} outside the boundary dropped, and not used as checks. The design holds only inside it."
            );
        }
    }
}
